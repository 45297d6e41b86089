import type { Client } from "../db/client.js";
import { type WarehouseOptions, withWarehouse } from "../db/warehouse.js";
import { explainFailure } from "./explain-failure.js";

export interface QueryOptions extends WarehouseOptions {
  /** What `$1`, `$2` and so on stand for. */
  readonly values?: readonly unknown[];
}

/**
 * Runs SQL with `gold` and `analytics` on the search path, and returns the last rows that it gives.
 * `bigint`, `numeric`, `date` and `timestamp` values come as text, which keeps them exact.
 */
export function query<Row = Record<string, unknown>>(sql: string, options: QueryOptions = {}): Promise<Row[]> {
  return withQuerySession(options, async (client) => {
    try {
      // Several statements give an array of results.
      const results = [await client.query(sql, [...(options.values ?? [])])].flat();
      return results.findLast(({ fields }) => fields.length > 0)?.rows ?? [];
    } catch (error) {
      throw explainFailure(error, sql);
    }
  });
}

/** A connection for the user's own SQL. The server's notices go to the reporter. */
export function withQuerySession<Result>(
  options: WarehouseOptions,
  work: (client: Client) => Promise<Result>,
): Promise<Result> {
  return withWarehouse(options, async ({ client, reporter }) => {
    await client.query("set search_path = gold, analytics, public");
    client.on("notice", ({ severity, message }) => reporter.info(`${severity}: ${message}`));
    return work(client);
  });
}
