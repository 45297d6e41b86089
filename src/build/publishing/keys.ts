import { queryRows } from "../../db/client.js";
import { qualify } from "../../db/sql.js";
import { type Key, lookUp } from "../../project/nodes.js";
import type { BuildContext, ModelCandidate } from "../candidates/candidate.js";
import { createKeySql, dropKeySql, enforceableKeys, promoteToPrimaryKeySql } from "../key-sql.js";
import type { RelationState } from "../published-state.js";

function foreignKeysLast(first: { key: Pick<Key, "kind"> }, second: { key: Pick<Key, "kind"> }): number {
  return Number(first.key.kind === "foreign") - Number(second.key.kind === "foreign");
}

/** Drops the keys that are no longer declared, and the foreign keys that would hold back a table's replacement or retirement. */
export async function dropObsoleteKeys(
  { warehouse, project, published }: BuildContext,
  models: readonly ModelCandidate[],
  unwanted: readonly RelationState[],
): Promise<void> {
  const isEmptiedFirst = (name: string) =>
    models.some(({ node, change }) => node.name === name && change && !change.key);
  const undeclared = models.flatMap(({ node }) => {
    const declared = enforceableKeys(project, node)
      .filter((key) => !(key.kind === "foreign" && isEmptiedFirst(key.parent)))
      .map(({ name }) => name);
    const existing = published.relations.get(qualify(node.schema, node.alias))?.keys ?? [];
    return existing.filter(({ name }) => !declared.includes(name)).map((key) => ({ key, table: node }));
  });
  const orphaned = unwanted.flatMap((table) =>
    table.keys.filter(({ kind }) => kind === "foreign").map((key) => ({ key, table })),
  );
  for (const { key, table } of [...undeclared, ...orphaned].sort(foreignKeysLast).reverse()) {
    await warehouse.client.query(dropKeySql(key, table));
  }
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
    `select conname as name, true as is_constraint from pg_constraint where conname = any($1)
     union all
     select relname, false from pg_class where relname = any($1)`,
    [declared.map(({ key }) => key.name)],
  );
  for (const { key, table } of declared.sort(foreignKeysLast)) {
    const existing = found.filter(({ name }) => name === key.name);
    if (existing.length === 0) await client.query(createKeySql(key, table, tableOf));
    if (key.kind === "primary" && !existing.some(({ is_constraint }) => is_constraint)) {
      await client.query(promoteToPrimaryKeySql(key, table));
    }
  }
}
