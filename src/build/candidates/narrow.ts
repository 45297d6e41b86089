import { type Client, queryRow, queryRows } from "../../db/client.js";
import { quoteLiteral } from "../../db/sql.js";
import { lookUp } from "../../project/nodes.js";
import type { Provenance } from "../published-state.js";
import { type Candidate, changeSince, type Step } from "./candidate.js";

/** Past this many changed values, reading everything is quicker than looking each one up. */
const MOST_VALUES = 200_000;
const MOST_VALUES_TO_ROUTE = 500;

export type Reading = Pick<Step, "warehouse" | "client" | "scratch" | "inputs">;

export interface Narrowed {
  /** A condition that holds where `expression` has one of the changed values. */
  isChanged(expression: string): string;
  /** For `ref`: a followed input gives only its rows with those values. */
  relation(name: string): string;
}

/**
 * Narrows the work of something that `follows` its inputs to the values that changed in them since `before`.
 * Undefined when that is not enough: another input changed, or the changes are unknown or too many.
 */
export async function narrowToChanges(
  { warehouse, client, scratch, inputs }: Reading,
  follows: Readonly<Record<string, string>>,
  before: Provenance,
  looksUp: readonly string[] = [],
): Promise<Narrowed | undefined> {
  const onlyGrew = (name: string, input: Candidate) =>
    looksUp.includes(name) && changeSince(input, before.inputs[name])?.removedCount === 0;
  const changed = [...inputs].filter(
    ([name, input]) => before.inputs[name] !== input.version && !onlyGrew(name, input),
  );
  if (changed.some(([name]) => !(name in follows))) return undefined;
  const values = new Set<string>();
  for (const [name, input] of changed) {
    const found = await changedValues(client, input, `${follows[name]}`, before.inputs[name]);
    if (!found || values.size + found.length > MOST_VALUES) return undefined;
    for (const value of found) {
      // No list of values can match a null.
      if (value === null) return undefined;
      values.add(value);
    }
  }
  // As a constant the list takes on the expression's type, and gives the planner an exact count.
  const list = quoteLiteral(`{${[...values].map((value) => `"${value.replace(/["\\]/g, "\\$&")}"`).join(",")}}`);
  // Citus takes quadratic time to work out which shards a long list needs, so `is true` hides one from it.
  const suffix = warehouse.isCitus && values.size > MOST_VALUES_TO_ROUTE ? " is true" : "";
  const isChanged = (expression: string) => `((${expression}) = any(${list}))${suffix}`;
  const views = new Map<string, string>();
  for (const [name, expression] of Object.entries(follows)) {
    const input = inputs.get(name);
    if (!input) continue;
    const sql = `select * from ${input.next} where ${isChanged(expression)}`;
    views.set(name, await scratch.createView(client, `${input.node.alias}_changed`, { sql }));
  }
  return { isChanged, relation: (name) => views.get(name) ?? lookUp(inputs, name).next };
}

async function changedValues(
  client: Client,
  input: Candidate,
  expression: string,
  since: string | undefined,
): Promise<(string | null)[] | undefined> {
  if (input.node.kind === "source") return input.node.declaration && loggedValues(client, input.node.alias, since);
  const change = changeSince(input, since);
  if (!change) return undefined;
  const rows = await queryRows<{ value: string | null }>(
    client,
    `select value::text
     from (select ${expression} as value from ${change.added} union select ${expression} from ${change.removed}) as changed
     limit ${MOST_VALUES + 1}`,
  );
  return rows.map(({ value }) => value);
}

async function loggedValues(client: Client, source: string, since: string | undefined) {
  const changes = "from audit.source_changes where source = $1 and change_id > $2";
  const { is_listed } = await queryRow<{ is_listed: boolean | null }>(
    client,
    `select bool_and(changed_values is not null) and sum(cardinality(changed_values)) <= ${MOST_VALUES} as is_listed ${changes}`,
    [source, since],
  );
  if (!is_listed) return undefined;
  const rows = await queryRows<{ value: string | null }>(client, `select unnest(changed_values) as value ${changes}`, [
    source,
    since,
  ]);
  return rows.map(({ value }) => value);
}
