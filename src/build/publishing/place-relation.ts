import { type Client, queryRows } from "../../db/client.js";
import { qualify, quoteName, uniqueName } from "../../db/sql.js";
import type { Model } from "../../project/nodes.js";
import type { ModelCandidate } from "../candidates/candidate.js";
import { type RelationState, startsWithShape } from "../published-state.js";
import { columnsOf, SCRATCH_SCHEMA } from "../scratch.js";
import { dependentViews, explainBreakage } from "./dependents.js";

export async function moveTable(client: Client, { node, next }: ModelCandidate, before?: RelationState): Promise<void> {
  const moved = next.replace(quoteName(SCRATCH_SCHEMA), () => quoteName(node.schema));
  await takePlace(client, node, before, [
    `alter table ${next} reset (autovacuum_enabled)`,
    `alter table ${next} set schema ${quoteName(node.schema)}`,
    `alter table ${moved} rename to ${quoteName(node.alias)}`,
  ]);
}

export async function defineView(
  client: Client,
  { node, columns }: ModelCandidate,
  before?: RelationState,
): Promise<void> {
  const canReplace = before?.isView && startsWithShape(columns, before.columns);
  const statement = `create ${canReplace ? "or replace " : ""}view ${qualify(node.schema, node.alias)} as\n${node.sql}`;
  await takePlace(client, node, canReplace ? undefined : before, [statement]);
}

/** Keeps a view and its columns but makes it read nothing, so that its tables can change before it is defined again. */
export async function releaseInputs(client: Client, { schema, alias, columns }: RelationState): Promise<void> {
  const nulls = columns.map(({ name, type }) => `null::${type} as ${quoteName(name)}`);
  await client.query(`create or replace view ${qualify(schema, alias)} as select ${nulls.join(", ")}`);
}

/** When the new relation cannot be the old one, it takes over the old one's grants and the views that read it. */
async function takePlace(client: Client, model: Model, old: RelationState | undefined, statements: readonly string[]) {
  const relation = qualify(model.schema, model.alias);
  const create = async () => {
    for (const statement of statements) await client.query(statement);
  };
  if (!old) return create();

  const kind = old.isView ? "view" : "table";
  const views = await dependentViews(client, relation);
  const grants = await grantStatements(client, relation);
  const asideName = uniqueName(model.alias, "replaced");
  await client.query(`alter ${kind} ${relation} rename to ${quoteName(asideName)}`);
  await create();
  for (const { name, query, options } of views) {
    await client
      .query(`create or replace view ${name} ${options ? `with (${options})` : ""} as ${query}`)
      .catch((error) => {
        throw explainBreakage(model, error, name);
      });
  }
  for (const { statement, column } of grants) {
    if (column === null || (await hasColumn(client, relation, column))) await client.query(statement);
  }
  await client.query(`drop ${kind} ${qualify(model.schema, asideName)}`).catch((error) => {
    throw explainBreakage(model, error);
  });
}

function grantStatements(client: Client, relation: string) {
  return queryRows<{ statement: string; column: string | null }>(
    client,
    `select "column", format('grant %s %s on %s to %s %s', privilege_type, '(' || quote_ident("column") || ')', $1::text,
       case grantee when 0 then 'public' else grantee::regrole::text end,
       case when is_grantable then 'with grant option' end) as statement
     from (
       select null::name as "column", relacl as acl from pg_class where oid = $1::text::regclass
       union all
       select attname, attacl from pg_attribute where attrelid = $1::text::regclass and not attisdropped
     ) as acls, aclexplode(acl)`,
    [relation],
  );
}

async function hasColumn(client: Client, relation: string, column: string): Promise<boolean> {
  return (await columnsOf(client, relation)).some(({ name }) => name === column);
}
