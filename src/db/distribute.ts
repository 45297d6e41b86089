import type { Client } from "./client.js";
import type { Warehouse } from "./warehouse.js";

/**
 * On Citus, spreads a new, empty table over the workers by `column`, or copies it to all of them when there is none.
 * Tables distributed by columns of one type are colocated. Plain PostgreSQL needs nothing.
 */
export async function distribute(warehouse: Warehouse, client: Client, table: string, column?: string): Promise<void> {
  if (!warehouse.isCitus) return;
  if (column) await client.query("select create_distributed_table($1, $2)", [table, column]);
  else await client.query("select create_reference_table($1)", [table]);
}
