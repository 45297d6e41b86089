import { connect } from "../dist/db/client.js";

export async function query(url, sql) {
  const client = await connect(url, "bench");
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

/** Gives each work an empty database, on a server with no writes left over from the one before. */
export function databases(serverUrl) {
  return async function* withDatabase(work) {
    await query(serverUrl, "create database bench");
    await query(serverUrl, "checkpoint");
    const url = Object.assign(new URL(serverUrl), { pathname: "bench" }).href;
    try {
      for await (const sample of work(url)) {
        const [{ bytes }] = await query(url, "select pg_database_size('bench') as bytes");
        yield { ...sample, storedBytes: Number(bytes) };
      }
    } finally {
      await query(serverUrl, "drop database bench with (force)");
    }
  };
}
