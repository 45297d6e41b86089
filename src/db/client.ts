import pg from "pg";
import { codeOf, messageOf, UnavailableError, UsageError } from "../errors.js";

export type Client = pg.Client;

// Results must not depend on how the server or the role happens to be configured.
const SESSION_SETTINGS = `
  set timezone = 'UTC';
  set datestyle = 'ISO, MDY';
  set intervalstyle = 'postgres';
  set extra_float_digits = 1;
  set standard_conforming_strings = on;
  set default_transaction_isolation = 'read committed';
  set jit = off`;

const types = new pg.TypeOverrides();
// As JavaScript dates these would shift with the machine's time zone.
for (const oid of [pg.types.builtins.DATE, pg.types.builtins.TIMESTAMP]) types.setTypeParser(oid, String);

export async function connect(url: string, applicationName = "roadsafe"): Promise<Client> {
  const client = createClient(url, applicationName);
  // A lost connection also fails the next query, which is where it gets reported.
  client.on("error", () => {});
  try {
    await client.connect();
  } catch (error) {
    await client.end();
    const place = `${client.host}:${client.port}/${client.database}`;
    throw new UnavailableError(`Cannot connect to PostgreSQL at ${place}: ${messageOf(error)}`, { cause: error });
  }
  await client.query(SESSION_SETTINGS);
  // Lets the server notice a killed client in mid-query. Servers on Windows refuse the setting.
  await client.query("set client_connection_check_interval = '500ms'").catch(() => {});
  return client;
}

function createClient(url: string, applicationName: string): Client {
  try {
    if (/^postgres(ql)?:\/\//.test(url)) {
      return new pg.Client({
        connectionString: url,
        application_name: applicationName,
        connectionTimeoutMillis: 15_000,
        keepAlive: true,
        types,
      });
    }
  } catch {
    // The parser's own message may quote the URL, password and all.
  }
  throw new UsageError(
    "The database URL is not valid. Write postgres://USER:PASSWORD@HOST:PORT/DATABASE, " +
      "with any special characters in the password percent-encoded.",
  );
}

export async function queryRows<Row extends pg.QueryResultRow>(
  client: Client,
  sql: string,
  values?: unknown[],
): Promise<Row[]> {
  return (await client.query<Row>(sql, values)).rows;
}

/** For queries that always give a row, such as aggregates. */
export async function queryRow<Row extends pg.QueryResultRow>(
  client: Client,
  sql: string,
  values?: unknown[],
): Promise<Row> {
  const [row] = await queryRows<Row>(client, sql, values);
  if (!row) throw new Error(`Expected a row from: ${sql}`);
  return row;
}

export async function hasRows(client: Client, sql: string, values?: unknown[]): Promise<boolean> {
  return (await queryRows(client, `select 1 from (${sql}) as found limit 1`, values)).length > 0;
}

export async function relationExists(client: Client, qualifiedName: string): Promise<boolean> {
  return hasRows(client, "select 1 where to_regclass($1) is not null", [qualifiedName]);
}

export async function inTransaction<Result>(client: Client, work: () => Promise<Result>): Promise<Result> {
  await client.query("begin");
  try {
    const result = await work();
    await client.query("commit");
    return result;
  } catch (error) {
    await client.query("rollback").catch(() => {});
    throw error;
  }
}

export function isSqlError(error: unknown): error is pg.DatabaseError {
  return error instanceof pg.DatabaseError;
}

/** Whether the server, or the way to it, went away, as opposed to a statement being at fault. */
export function isConnectionLoss(error: unknown): boolean {
  return (
    /^(08|57P0|53300|ECONN|EPIPE|ETIMEDOUT)/.test(codeOf(error) ?? "") ||
    /^(Connection terminated|Client has encountered a connection error|Client was closed)/.test(messageOf(error)) ||
    // Citus passes on the loss of a worker in libpq's words, with no code of its own.
    /^(SSL SYSCALL error|server closed the connection|connection not open|terminating connection)/.test(
      messageOf(error),
    )
  );
}
