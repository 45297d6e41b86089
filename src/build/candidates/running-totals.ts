import { qualify, quoteName, quoteNames } from "../../db/sql.js";
import { lookUp } from "../../project/nodes.js";
import type { RelationState } from "../published-state.js";
import type { Query } from "../scratch.js";
import { wrapQuery } from "../template-query.js";
import { changeSince, type Step } from "./candidate.js";
import type { Narrowed } from "./narrow.js";

/**
 * The changed rows of a model that `adds_up`: its published totals, plus those of the input's added rows, less those of
 * its removed ones. Undefined when the input's change is not known row by row.
 */
export async function runningTotals(
  { client, model, scratch, inputs }: Step,
  before: RelationState,
  { isChanged }: Narrowed,
  render: (relation: (name: string) => string) => Query,
): Promise<Query | undefined> {
  const { follows = {}, unique_key = [] } = model.config;
  const [followed = ""] = Object.keys(follows);
  const change = changeSince(lookUp(inputs, followed), before.inputs[followed]);
  if (!change) return undefined;
  const totalsOf = (rows: string) => render((name) => (name === followed ? rows : lookUp(inputs, name).next));
  const removed = await scratch.createView(client, `${model.alias}_less`, totalsOf(change.removed));

  const key = quoteNames(unique_key);
  const sumOf = (name: string) => `sum(${quoteName(name)} * "the sign")`;
  const columns = before.columns.map(({ name, type }) =>
    unique_key.includes(name) ? key : `${sumOf(name)}::${type} as ${quoteName(name)}`,
  );
  const hasRowsLeft = before.columns.flatMap(({ name }) => (unique_key.includes(name) ? [] : `${sumOf(name)} <> 0`));
  const names = quoteNames(before.columns.map(({ name }) => name));
  return wrapQuery(
    totalsOf(change.added),
    (added) => `
      select ${columns.join(", ")}
      from (
        select ${names}, 1 as "the sign" from ${qualify(model.schema, model.alias)} where ${isChanged(key)}
        union all
        select ${names}, 1 from ${added} as added
        union all
        select ${names}, -1 from ${removed}
      ) as parts
      group by ${key}
      having ${hasRowsLeft.join(" or ")}`,
  );
}
