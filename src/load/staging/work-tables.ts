import { distribute } from "../../db/distribute.js";
import type { Warehouse } from "../../db/warehouse.js";

// Citus cannot distribute a temporary table. This schema never outlives the transaction, so no one else sees it.
const CITUS_SCHEMA = "roadsafe_load";

/** Tables for the steps of one load or unload. Each has a `record_id`, by which it lies beside staging on Citus. */
export class WorkTables {
  private readonly tables: string[] = [];

  constructor(private readonly warehouse: Warehouse) {}

  async create(name: string, columns: string): Promise<string> {
    const { client, isCitus } = this.warehouse;
    const table = isCitus ? `${CITUS_SCHEMA}.${name}` : `pg_temp.roadsafe_${name}`;
    if (isCitus && this.tables.length === 0) await client.query(`create schema ${CITUS_SCHEMA}`);
    await client.query(`create ${isCitus ? "unlogged" : "temporary"} table ${table} (${columns})`);
    await distribute(this.warehouse, client, table, "record_id");
    this.tables.push(table);
    return table;
  }

  /** Creates a table from a query, with statistics, so that a small load is joined to staging by its index. */
  async fill(name: string, columns: string, query: string): Promise<{ table: string; rowCount: number }> {
    const table = await this.create(name, columns);
    const { rowCount } = await this.warehouse.client.query(`insert into ${table} ${query}`);
    await analyze(this.warehouse, table);
    return { table, rowCount: rowCount ?? 0 };
  }

  async drop(): Promise<void> {
    const { client, isCitus } = this.warehouse;
    if (this.tables.length === 0) return;
    await client.query(`drop table ${this.tables.splice(0).join(", ")}`);
    if (isCitus) await client.query(`drop schema ${CITUS_SCHEMA}`);
  }
}

/** A small sample is enough to tell the planner a table's size and shape. */
export async function analyze({ client }: Warehouse, target: string): Promise<void> {
  await client.query(`set local default_statistics_target = 20; analyze ${target}; reset default_statistics_target`);
}
