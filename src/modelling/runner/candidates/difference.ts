import { queryRow } from "../../../db/client.js";
import { type Column, namesOf, typeIn } from "../../../db/columns.js";
import { quoteName, quoteNames } from "../../../db/sql.js";
import { isModel, primaryKeyOf, relationOf } from "../../project/nodes.js";
import type { RelationState } from "../published-state.js";
import type { Change, Rows, Step } from "./candidate.js";

/** With more new rows than this and no index on them, a join would rather scan the whole published table. */
const MOST_ROWS_WORTH_COPYING = 1_000_000;
const ROWS_WORTH_INDEXING = 500;

export function sameKey(key: readonly string[], left = "old", right = "new"): string {
  return key.map((name) => `${left}.${quoteName(name)} = ${right}.${quoteName(name)}`).join(" and ");
}

export async function countRows({ client }: Step, relation: string): Promise<number> {
  return Number((await queryRow<{ count: string }>(client, `select count(*) from ${relation}`)).count);
}

/** The primary key, if the published table has it too: only then are the old rows sure to be unique. */
function sharedKey({ model }: Step, { keys }: RelationState): readonly string[] | undefined {
  const primary = model.keys.find(({ kind }) => kind === "primary");
  return keys.some(({ name }) => name === primary?.name) ? primaryKeyOf(model) : undefined;
}

function save({ client, model, scratch }: Step, stem: string, sql: string): Promise<Rows> {
  return scratch.createTable(client, `${model.alias}_${stem}`, { sql }, { distributeBy: model.config.distribute_by });
}

/** Compares freshly built rows with the published rows that they stand for. Undefined when they are equal. */
export async function findChange(
  step: Step,
  before: RelationState,
  built: Rows,
  replaces: string,
): Promise<Change | undefined> {
  const { client } = step;
  const { columns } = before;
  const old = `(select * from ${relationOf(before)} as old where ${replaces})`;
  const key = sharedKey(step, before);
  const base = { since: before.doubt ? undefined : before.version, replaces, key };
  const wholesale = async () => ({
    ...base,
    added: built,
    removed: await save(step, "old", `select * from ${old} as old`),
  });

  if (!key) {
    const checksum = (rows: string) =>
      `(select (count(*), sum(hashtextextended(row(${namesOf(columns)})::text, 0)))::text from ${rows} as rows)`;
    const sql = `select ${checksum(old)} = ${checksum(built.table)} as is_equal`;
    return (await queryRow<{ is_equal: boolean }>(client, sql)).is_equal ? undefined : wholesale();
  }
  // Comparing images works for every type, and tells 1.0 from 1.00.
  const isSame = `${sameKey(key)} and record_image_eq(row(${namesOf(columns, "old")}), row(${namesOf(columns, "new")}))`;
  const removed = await save(
    step,
    "removed",
    `select * from ${old} as old where not exists (select from ${built.table} as new where ${isSame})`,
  );
  const added = await save(
    step,
    "added",
    `select * from ${built.table} as new where not exists (select from ${old} as old where ${isSame})`,
  );
  // A repeat of an unchanged row is in neither table, but must still reach the tests.
  if (built.rowCount - added.rowCount > (await countRows(step, `${old} as old`)) - removed.rowCount) return wholesale();
  return added.rowCount + removed.rowCount > 0 ? { ...base, added, removed } : undefined;
}

/** Rows with other columns cannot be compared, so only the keys of the old ones are noted. */
export async function replaceEveryRow(
  step: Step,
  before: RelationState,
  built: Rows & { columns: Column[] },
): Promise<Change> {
  const shared = sharedKey(step, before);
  const key = shared?.every((name) => typeIn(before.columns, name) === typeIn(built.columns, name))
    ? shared
    : undefined;
  const removed = key
    ? await save(step, "keys", `select ${quoteNames(key)} from ${relationOf(before)}`)
    : { table: relationOf(before), rowCount: before.rowCount ?? 0 };
  return { added: built, removed, replaces: "true", key };
}

/** The published table as it will be, when only part of it was built again. */
export async function overlay(step: Step, before: RelationState, built: Rows, change: Change): Promise<string> {
  const { client, model, scratch } = step;
  const columns = namesOf(before.columns);
  const onlyGrows = change.removed.rowCount === 0;
  const newRows = onlyGrows ? change.added.table : built.table;
  if (change.key && built.rowCount > ROWS_WORTH_INDEXING)
    await client.query(`create index on ${newRows} (${quoteNames(change.key)})`);
  // With the filter outside the union, the planner can still use the published table's indexes in joins.
  const sql = onlyGrows
    ? `select ${columns} from ${relationOf(model)} union all select ${columns} from ${newRows}`
    : `select ${columns}
       from (
         select ${columns}, false as "is built again" from ${relationOf(model)}
         union all
         select ${columns}, true from ${newRows}
       ) as old
       where "is built again" or (${change.replaces}) is not true`;
  // A union has no statistics, and a join of two then looks up each row on its own, which takes ten times as long.
  if (isSmallDimension(step, before)) return (await scratch.createTable(client, `${model.alias}_next`, { sql })).table;
  return scratch.createUnion(client, `${model.alias}_next`, { sql }, model.config.distribute_by);
}

function isSmallDimension({ project, model }: Step, { rowCount }: RelationState): boolean {
  const keys = [...project.nodes.values()].flatMap((node) => (isModel(node) ? node.keys : []));
  const isReferenced = keys.some((key) => key.kind === "foreign" && key.parent === model.name);
  return isReferenced && !model.config.distribute_by && (rowCount ?? 0) <= MOST_ROWS_WORTH_COPYING;
}
