import { type Client, inTransaction, queryRow, relationExists } from "../../db/client.js";
import { quoteLiteral } from "../../db/sql.js";
import { connectUpTo, Turns } from "../../db/turns.js";
import type { Warehouse } from "../../db/warehouse.js";

/** Reads the warehouse as it stood at one moment, whatever is published meanwhile. Readings may overlap. */
export interface Snapshot {
  /** The rows as JSON values, so that numbers are numbers and dates are text. */
  rows<Row>(sql: string): Promise<Row[]>;
  /** The one row of a long query, as the driver reads it. It goes ahead of the readings that are waiting. */
  row<Row>(sql: string): Promise<Row>;
  /** No rows if the relation is not published. */
  rowsIf<Row>(relation: string, sql?: string): Promise<Row[]>;
  has(relation: string): Promise<boolean>;
  /** Lends a connection that sees this moment. */
  use<Result>(work: (client: Client) => Promise<Result>): Promise<Result>;
}

const ONE_MOMENT = "set transaction isolation level repeatable read, read only";
// Having no statistics for a CTE, the planner would sort millions of rows to join them, and compile for longer than it runs.
const SETTINGS = "set local work_mem = '256MB'; set local enable_mergejoin = off; set local jit = off";

/** Up to `connections` readings run side by side, and the rest wait their turn. */
export function withSnapshot<Result>(
  warehouse: Warehouse,
  read: (snapshot: Snapshot) => Promise<Result>,
  connections = 1,
): Promise<Result> {
  const { client } = warehouse;
  return inTransaction(client, async () => {
    await client.query(`${ONE_MOMENT}; ${SETTINGS}`);

    const others = await joinSnapshot(warehouse, warehouse.topology.isOneServer ? connections - 1 : 0);
    const turns = new Turns([client, ...others]);
    const use = turns.use.bind(turns);
    const snapshot: Snapshot = {
      use,
      has: (relation) => use((free) => relationExists(free, relation)),
      rows: async (sql) =>
        (await use((free) => free.query(`select json_agg(found) as rows from (${sql}) as found`))).rows[0].rows ?? [],
      row: async (sql) => (await use((free) => free.query(sql), 1)).rows[0],
      rowsIf: async (relation, sql = `select * from ${relation}`) =>
        (await snapshot.has(relation)) ? snapshot.rows(sql) : [],
    };
    try {
      return await read(snapshot);
    } finally {
      // After a failure, other readings may still be running.
      await turns.finish();
      await Promise.all(others.map((other) => other.end()));
    }
  });
}

/** More connections, each seeing what the main one sees. */
async function joinSnapshot(warehouse: Warehouse, wanted: number): Promise<Client[]> {
  const others = await connectUpTo(warehouse, wanted);
  for (const other of others) {
    const { id } = await queryRow<{ id: string }>(warehouse.client, "select pg_export_snapshot() as id");
    await other.query(`begin; ${ONE_MOMENT}; set transaction snapshot ${quoteLiteral(id)}; ${SETTINGS}`);
  }
  return others;
}
