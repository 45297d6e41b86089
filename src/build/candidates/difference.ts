import { queryRow } from "../../db/client.js";
import { qualify, quoteName, quoteNames } from "../../db/sql.js";
import { primaryKeyOf } from "../../project/nodes.js";
import type { Column, RelationState } from "../published-state.js";
import type { Change, Step } from "./candidate.js";

/** With more new rows than this and no index on them, a join would rather scan the whole published table. */
const ROWS_WORTH_INDEXING = 500;

export interface Rows {
  readonly table: string;
  readonly rowCount: number;
}

export function sameKey(key: readonly string[], left = "old", right = "new"): string {
  return key.map((name) => `${left}.${quoteName(name)} = ${right}.${quoteName(name)}`).join(" and ");
}

export function namesOf(columns: readonly Column[], tableAlias?: string): string {
  return quoteNames(
    columns.map(({ name }) => name),
    tableAlias,
  );
}

/** The primary key, if the published table has it too: only then are the old rows sure to be unique. */
export function sharedKey({ model }: Step, before: RelationState): readonly string[] | undefined {
  const isPublished = model.keys.some(
    ({ kind, name }) => kind === "primary" && before.keys.some((key) => key.name === name),
  );
  return isPublished ? primaryKeyOf(model) : undefined;
}

/** Compares freshly built rows with the published rows that they stand for. Undefined when they are equal. */
export async function findChange(
  step: Step,
  before: RelationState,
  built: Rows,
  replaces: string,
): Promise<Change | undefined> {
  const { client, model, scratch } = step;
  const oldRows = `select * from ${qualify(model.schema, model.alias)} as old where ${replaces}`;
  const old = await scratch.createView(client, `${model.alias}_old`, { sql: oldRows });
  const key = sharedKey(step, before);
  const base = { since: before.version, replaces, key };
  const wholesale = (removedCount: number) => ({
    ...base,
    added: built.table,
    addedCount: built.rowCount,
    removed: old,
    removedCount,
  });

  if (!key) {
    const oldCount = await countRows(step, old);
    const isEqual =
      oldCount === built.rowCount &&
      (await checksum(step, old, before)) === (await checksum(step, built.table, before));
    return isEqual ? undefined : wholesale(oldCount);
  }
  // Comparing images works for every type, and tells 1.0 from 1.00.
  const isSameRow = `${sameKey(key)} and record_image_eq(row(${namesOf(before.columns, "old")}), row(${namesOf(before.columns, "new")}))`;
  const save = (stem: string, sql: string) =>
    scratch.createTable(client, `${model.alias}_${stem}`, { sql }, { distributeBy: model.config.distribute_by });
  const removed = await save(
    "removed",
    `select * from ${old} as old where not exists (select from ${built.table} as new where ${isSameRow})`,
  );
  const added = await save(
    "added",
    `select * from ${built.table} as new where not exists (select from ${old} as old where ${isSameRow})`,
  );
  // A repeat of an unchanged row is in neither table, but must still reach the tests.
  const repeats = built.rowCount - added.rowCount - ((await countRows(step, old)) - removed.rowCount);
  if (repeats > 0) return wholesale(await countRows(step, old));
  if (added.rowCount + removed.rowCount === 0) return undefined;
  return {
    ...base,
    added: added.table,
    addedCount: added.rowCount,
    removed: removed.table,
    removedCount: removed.rowCount,
  };
}

async function countRows({ client }: Step, relation: string): Promise<number> {
  return Number((await queryRow<{ count: string }>(client, `select count(*) from ${relation}`)).count);
}

async function checksum({ client }: Step, relation: string, { columns }: RelationState): Promise<string | null> {
  const sql = `select sum(hashtextextended(row(${namesOf(columns)})::text, 0)) from ${relation}`;
  return (await queryRow<{ sum: string | null }>(client, sql)).sum;
}

/** A view of the published table as it will be, when only part of it was built again. */
export async function overlay(
  { client, model, scratch }: Step,
  before: RelationState,
  built: Rows,
  change: Change,
): Promise<string> {
  const published = qualify(model.schema, model.alias);
  const columns = namesOf(before.columns);
  const newRows = change.removedCount === 0 ? change.added : built.table;
  if (change.key && built.rowCount > ROWS_WORTH_INDEXING)
    await client.query(`create index on ${newRows} (${quoteNames(change.key)})`);
  // With the filter outside the union, the planner can still use the published table's indexes in joins.
  const sql =
    change.removedCount === 0
      ? `select ${columns} from ${published} union all select ${columns} from ${newRows}`
      : `select ${columns}
         from (
           select ${columns}, false as "is built again" from ${published}
           union all
           select ${columns}, true from ${newRows}
         ) as old
         where "is built again" or (${change.replaces}) is not true`;
  return scratch.createUnion(client, `${model.alias}_next`, { sql }, model.config.distribute_by);
}
