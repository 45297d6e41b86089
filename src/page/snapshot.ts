import { type Client, inTransaction, queryRow, relationExists } from "../db/client.js";

/** Reads the warehouse as it stood at one moment, whatever is published meanwhile. */
export interface Snapshot {
  /** The rows as JSON values, so that numbers are numbers and dates are text. */
  rows<Row>(sql: string): Promise<Row[]>;
  /** No rows if the relation is not published. */
  rowsIf<Row>(relation: string, sql?: string): Promise<Row[]>;
  has(relation: string): Promise<boolean>;
}

export function withSnapshot<Result>(client: Client, read: (snapshot: Snapshot) => Promise<Result>): Promise<Result> {
  const has = (relation: string) => relationExists(client, relation);
  const rows = async <Row>(sql: string) =>
    (await queryRow<{ rows: Row[] | null }>(client, `select json_agg(found) as rows from (${sql}) as found`)).rows ??
    [];
  const rowsIf = async <Row>(relation: string, sql = `select * from ${relation}`) =>
    (await has(relation)) ? rows<Row>(sql) : [];
  return inTransaction(client, async () => {
    await client.query("set transaction isolation level repeatable read, read only");

    // Having no statistics for a CTE, the planner would sort millions of rows to join them to a calendar.
    await client.query("set local work_mem = '256MB'; set local enable_mergejoin = off");
    return read({ rows, rowsIf, has });
  });
}
