import { distribute } from "../../db/distribute.js";
import type { Warehouse } from "../../db/warehouse.js";

// Temporary tables can be neither scanned in parallel nor distributed.
// This schema never outlives the transaction, so no one else sees it.
const SCHEMA = "roadsafe_load";

/** Tables for the steps of one load or unload. Each has a `record_id`, by which it lies beside staging on Citus. */
export class WorkTables {
  private readonly tables: string[] = [];

  constructor(private readonly warehouse: Warehouse) {}

  async create(name: string, definition: string): Promise<string> {
    const table = await this.newName(name);
    await this.warehouse.client.query(`create unlogged table ${table} ${definition}`);
    await distribute(this.warehouse, this.warehouse.client, table, "record_id");
    return table;
  }

  /** Creates a table from a query, with statistics, so that a small load is joined to staging by its index. */
  async fill(name: string, columns: string, query: string): Promise<{ table: string; rowCount: number }> {
    const { client, isCitus } = this.warehouse;
    const definition = `(${columns}) as ${query}`;
    // Only `create table as` runs in parallel, but on Citus it would gather every row on the coordinator.
    const table = await (isCitus ? this.create(name, `${definition} with no data`) : this.newName(name));
    const { rowCount } = await client.query(
      isCitus ? `insert into ${table} ${query}` : `create unlogged table ${table} ${definition}`,
    );
    await analyze(this.warehouse, table);
    return { table, rowCount: rowCount ?? 0 };
  }

  async drop(): Promise<void> {
    if (this.tables.length === 0) return;
    await this.warehouse.client.query(`drop table ${this.tables.splice(0).join(", ")}; drop schema ${SCHEMA}`);
  }

  private async newName(name: string): Promise<string> {
    if (this.tables.length === 0) await this.warehouse.client.query(`create schema ${SCHEMA}`);
    this.tables.push(`${SCHEMA}.${name}`);
    return `${SCHEMA}.${name}`;
  }
}

/** A small sample is enough to tell the planner a table's size and shape. */
export async function analyze({ client }: Warehouse, target: string): Promise<void> {
  await client.query(`set local default_statistics_target = 20; analyze ${target}; reset default_statistics_target`);
}
