import { type Client, hasRows, queryRows } from "../../db/client.js";
import { qualify } from "../../db/sql.js";
import { type Key, lookUp, type Model } from "../../project/nodes.js";
import type { BuildContext, ModelCandidate } from "../candidates/candidate.js";
import { sameKey } from "../candidates/difference.js";
import { createKeySql, dropKeySql, enforceableKeys, promoteToPrimaryKeySql } from "../key-sql.js";
import { type RelationState, typeIn } from "../published-state.js";

function foreignKeysLast(first: { key: Pick<Key, "kind"> }, second: { key: Pick<Key, "kind"> }): number {
  return Number(first.key.kind === "foreign") - Number(second.key.kind === "foreign");
}

/** Drops the keys that are no longer declared, and those that would hold back a table's change or retirement. */
export async function dropObsoleteKeys(
  { warehouse, project, published }: BuildContext,
  models: readonly ModelCandidate[],
  unwanted: readonly RelationState[],
): Promise<void> {
  const isInTheWay = async (key: Key, model: ModelCandidate, before: RelationState) => {
    if (key.kind === "foreign")
      return models.some(({ node, change }) => node.name === key.parent && change && !change.key);
    if (key.kind === "unique") return passesValuesOn(warehouse.client, key.columns, model, before);
    // A retyped column is null until the rows are written.
    return key.kind === "check" && model.action === "reshape";
  };
  const obsolete: { key: Pick<Key, "name" | "kind">; table: Model }[] = [];
  for (const model of models) {
    const before = published.relations.get(qualify(model.node.schema, model.node.alias));
    if (!before) continue;
    for (const key of before.keys) {
      const declared = enforceableKeys(project, model.node).find(({ name }) => name === key.name);
      if (!declared || (await isInTheWay(declared, model, before))) obsolete.push({ key, table: model.node });
    }
  }
  const orphaned = unwanted.flatMap((table) =>
    table.keys.filter(({ kind }) => kind === "foreign").map((key) => ({ key, table })),
  );
  for (const { key, table } of [...obsolete, ...orphaned].sort(foreignKeysLast).reverse()) {
    await warehouse.client.query(dropKeySql(key, table));
  }
}

/** Whether a row takes over another's unique value. A unique index is checked row by row, and would see it twice. */
async function passesValuesOn(
  client: Client,
  unique: readonly string[],
  { node, change, columns }: ModelCandidate,
  before: RelationState,
): Promise<boolean> {
  if (!change?.key || change.removedCount === 0) return false;
  if (unique.some((name) => typeIn(before.columns, name) !== typeIn(columns, name))) return false;
  return hasRows(
    client,
    `select from ${change.added} as new join ${qualify(node.schema, node.alias)} as old on ${sameKey(unique)}
     where not (${sameKey(change.key)})`,
  );
}

/** Adds each declared key that the catalog lacks, which also restores one that went with a dropped table. */
export async function addKeys({ warehouse, project }: BuildContext, models: readonly ModelCandidate[]): Promise<void> {
  const { client } = warehouse;
  const tableOf = (name: string) => qualify(lookUp(project.nodes, name).schema, lookUp(project.nodes, name).alias);
  const declared = models.flatMap(({ node }) =>
    enforceableKeys(project, node).map((key) => ({ key, table: tableOf(node.name) })),
  );
  const found = await queryRows<{ name: string; is_constraint: boolean }>(
    client,
    `select conname as name, true as is_constraint from pg_constraint where conrelid = any($1::regclass[])
     union all
     select relname, false from pg_index join pg_class on oid = indexrelid where indrelid = any($1::regclass[])`,
    [declared.map(({ table }) => table)],
  );
  for (const { key, table } of declared.sort(foreignKeysLast)) {
    const existing = found.filter(({ name }) => name === key.name);
    if (existing.length === 0) await client.query(createKeySql(key, table, tableOf));
    if (key.kind === "primary" && !existing.some(({ is_constraint }) => is_constraint)) {
      await client.query(promoteToPrimaryKeySql(key, table));
    }
  }
}
