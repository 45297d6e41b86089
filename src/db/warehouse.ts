import { statSync } from "node:fs";
import { resolve } from "node:path";
import { messageOf, RoadsafeError, UnavailableError, UsageError } from "../errors.js";
import { type Reporter, silentReporter } from "../reporter.js";
import { type Client, connect, isConnectionLoss, queryRow } from "./client.js";
import { withEmbeddedServer } from "./embedded/lease.js";
import { migrate } from "./migrate.js";

const OLDEST_SERVER = 15;

export interface WarehouseOptions {
  /** The project folder. Default: the current folder. */
  readonly projectDir?: string;
  /** Default: `DATABASE_URL`, and without that the project folder's embedded server. */
  readonly databaseUrl?: string;
  readonly reporter?: Reporter;
  /** Aborting cancels the running queries. */
  readonly signal?: AbortSignal;
}

/** An open, migrated database, and the project folder that goes with it. */
export interface Warehouse {
  readonly projectDir: string;
  /** Holds a password: never put it in a message. */
  readonly url: string;
  readonly isEmbedded: boolean;
  readonly isCitus: boolean;
  readonly reporter: Reporter;
  readonly signal: AbortSignal;
  /** The main connection. It holds the write lock, so commits belong on it. */
  readonly client: Client;
  /** One more connection, closed with the warehouse at the latest. */
  connect(): Promise<Client>;
}

export function resolveProjectDir(projectDir = "."): string {
  const absolute = resolve(projectDir);
  if (!statSync(absolute, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`The project folder ${absolute} does not exist. Create it, or run "roadsafe init" on it.`);
  }
  return absolute;
}

/** The URL of the user's own server, if they named one. An empty `databaseUrl` insists on the embedded one. */
export function ownServerUrl(options: WarehouseOptions): string | undefined {
  return (options.databaseUrl ?? process.env.DATABASE_URL) || undefined;
}

export async function withWarehouse<Result>(
  options: WarehouseOptions,
  work: (warehouse: Warehouse) => Promise<Result>,
): Promise<Result> {
  const projectDir = resolveProjectDir(options.projectDir);
  const reporter = options.reporter ?? silentReporter;
  const signal = options.signal ?? new AbortController().signal;
  const url = ownServerUrl(options);
  const site = { projectDir, reporter, signal };
  if (url) return open({ ...site, url, isEmbedded: false }, work);
  return withEmbeddedServer(projectDir, reporter, (url) => open({ ...site, url, isEmbedded: true }, work));
}

async function open<Result>(
  site: Omit<Warehouse, "client" | "connect" | "isCitus">,
  work: (warehouse: Warehouse) => Promise<Result>,
): Promise<Result> {
  const backends = new Map<Client, number>();
  const connectTracked = async () => {
    site.signal.throwIfAborted();
    const client = await connect(site.url);
    backends.set(client, (await queryRow<{ pid: number }>(client, "select pg_backend_pid() as pid")).pid);
    client.once("end", () => backends.delete(client));
    return client;
  };
  let interruption: Promise<void> | undefined;
  const interrupt = () => {
    interruption = terminateBackends(site.url, [...backends.values()]).catch(() => {});
  };
  site.signal.addEventListener("abort", interrupt);
  try {
    const client = await connectTracked();
    const isCitus = await inspectServer(client);
    await migrate(client);
    return await work({ ...site, isCitus, client, connect: connectTracked });
  } catch (error) {
    site.signal.throwIfAborted();
    if (error instanceof RoadsafeError || !isConnectionLoss(error)) throw error;
    throw new UnavailableError(
      `Lost the connection to PostgreSQL: ${messageOf(error)}\nNothing was left half done. Run the command again.`,
      { cause: error },
    );
  } finally {
    site.signal.removeEventListener("abort", interrupt);
    await interruption;
    await Promise.all([...backends.keys()].map((client) => client.end()));
  }
}

/** Unlike cancelling, terminating also stops a statement that was about to be sent. */
async function terminateBackends(url: string, pids: readonly number[]): Promise<void> {
  const client = await connect(url);
  await client
    .query("select pg_terminate_backend(pid) from unnest($1::int[]) as pid", [pids])
    .finally(() => client.end());
}

/** Refuses a server that cannot hold the warehouse, and tells whether it is a Citus coordinator. */
async function inspectServer(client: Client): Promise<boolean> {
  const server = await queryRow<{ major: number; encoding: string; is_citus: boolean }>(
    client,
    `select current_setting('server_version_num')::int / 10000 as major,
       current_setting('server_encoding') as encoding,
       exists (select from pg_extension where extname = 'citus') as is_citus`,
  );
  if (server.major < OLDEST_SERVER) {
    throw new UnavailableError(`This server is PostgreSQL ${server.major}; RoadSafe needs ${OLDEST_SERVER} or later.`);
  }
  if (!["UTF8", "SQL_ASCII"].includes(server.encoding)) {
    throw new UsageError(
      `This database uses ${server.encoding}, which cannot hold all text. Create one with ENCODING 'UTF8'.`,
    );
  }
  return server.is_citus;
}
