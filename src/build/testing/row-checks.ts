import { type Client, isSqlError, queryRow } from "../../db/client.js";
import type { DataTest } from "../../project/nodes.js";

/**
 * Counts the failures of all the row-by-row tests of one relation in a single scan.
 * Gives no counts if a condition is at fault: its test then meets the error alone, and can be named.
 */
export async function countRowFailures(
  client: Client,
  tests: readonly DataTest[],
  relation: string,
): Promise<number[]> {
  const counts = tests.map(({ check, config }) => {
    const failsWhen = check.kind === "rows" ? check.failsWhen : "false";
    return `count(*) filter (where ${config.where ? `(${config.where}) and ` : ""}(${failsWhen}))`;
  });
  try {
    const sql = `select array[${counts.join(", ")}] as counts from ${relation} as tested`;
    return (await queryRow<{ counts: string[] }>(client, sql)).counts.map(Number);
  } catch (error) {
    if (isSqlError(error) && /^(42|22)/.test(error.code ?? "")) return [];
    throw error;
  }
}
