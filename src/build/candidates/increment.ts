import { hasRows } from "../../db/client.js";
import { qualify, quoteName, quoteNames } from "../../db/sql.js";
import { lookUp } from "../../project/nodes.js";
import type { RelationState } from "../published-state.js";
import type { Query } from "../scratch.js";
import { templateQuery, wrapQuery } from "../template-query.js";
import { changeSince, type Step } from "./candidate.js";
import { sameKey } from "./difference.js";
import { narrowToChanges } from "./narrow.js";
import { runningTotals } from "./running-totals.js";

/** Part of a table, built again. */
export interface Increment {
  readonly query: Query;
  /** Given the table that holds the query's rows: which published rows they stand for, as a condition on `old`. */
  replaces(rows: string): Promise<string>;
}

/** Undefined when only a build of the whole table is sure to be right. */
export async function planIncrement(step: Step, before: RelationState, epoch: string): Promise<Increment | undefined> {
  const { model, inputs } = step;
  const { follows, looks_up, adds_up, accumulates, unique_key = [] } = model.config;
  const render = (relation: (name: string) => string, isIncremental = false) =>
    templateQuery(model, model.template, { relation, self: model, isIncremental }, inputs);

  if (follows) {
    const narrowed = await narrowToChanges(step, follows, before, looks_up);
    if (!narrowed) return undefined;
    const column = quoteNames(unique_key);
    const query = (adds_up && (await runningTotals(step, before, narrowed, render))) || render(narrowed.relation);
    return {
      query: wrapQuery(query, (rows) => `select * from ${rows} as model where ${narrowed.isChanged(column)}`),
      replaces: async () => narrowed.isChanged(`old.${column}`),
    };
  }
  if (before.epoch !== epoch) return undefined;
  const replaces = (rows: string) => matchesByUniqueKey(step, rows);
  if (!accumulates) return { query: render((name) => lookUp(inputs, name).next, true), replaces };

  const newRows = new Map<string, string>();
  for (const [name, input] of inputs) {
    if (before.inputs[name] === input.version) continue;
    const change = accumulates.includes(name) && changeSince(input, before.inputs[name]);
    if (!change) return undefined;
    newRows.set(name, change.added);
  }
  return { query: render((name) => newRows.get(name) ?? lookUp(inputs, name).next), replaces };
}

async function matchesByUniqueKey({ client, model }: Step, rows: string): Promise<string> {
  const { unique_key: key, incremental_strategy } = model.config;
  if (!key || incremental_strategy === "append") return "false";
  const hasNull = await hasRows(
    client,
    `select from ${rows} where ${key.map((name) => `${quoteName(name)} is null`).join(" or ")}`,
  );
  // As text a null equals a null, but no index can help.
  const asText = (alias: string) => `row(${quoteNames(key, alias)})::text`;
  return `exists (select from ${rows} as new where ${hasNull ? `${asText("old")} = ${asText("new")}` : sameKey(key)})`;
}

/** Everything that decides a table's rows, apart from its inputs. */
export function tableDefinition({ model, project }: Pick<Step, "model" | "project">): unknown[] {
  const { unique_key, incremental_strategy, follows, accumulates } = model.config;
  const relation = (name: string) => qualify(lookUp(project.nodes, name).schema, lookUp(project.nodes, name).alias);
  const incrementalSql =
    model.materialized === "incremental" && model.template.render({ relation, self: model, isIncremental: true });
  return [model.sql, incrementalSql, unique_key, incremental_strategy, follows, accumulates];
}
