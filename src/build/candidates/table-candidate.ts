import { hasRows } from "../../db/client.js";
import { fingerprint, qualify, quoteNames } from "../../db/sql.js";
import { lookUp } from "../../project/nodes.js";
import {
  type Column,
  isSameProvenance,
  isSameShape,
  type Provenance,
  type RelationState,
  typeIn,
} from "../published-state.js";
import { columnsOf, type Query } from "../scratch.js";
import { templateQuery } from "../template-query.js";
import { type Change, type ModelCandidate, type Step, versionsOf } from "./candidate.js";
import { findChange, namesOf, overlay, type Rows, sharedKey } from "./difference.js";
import { planIncrement, tableDefinition } from "./increment.js";

type Outcome = Pick<ModelCandidate, "status" | "action" | "next" | "columns" | "change"> & { rowCount: number | null };

/** What a table would be built from now. */
export function tableProvenance(step: Pick<Step, "model" | "project" | "inputs">) {
  const definition = fingerprint(tableDefinition(step));
  const epoch = fingerprint(
    definition,
    [...step.inputs.values()].map((input) => input.epoch),
  );
  return { definition, epoch, inputs: versionsOf(step.inputs) };
}

export async function tableCandidate(step: Step, published: RelationState | undefined): Promise<ModelCandidate> {
  const { model, buildId } = step;
  const before = published?.isView ? undefined : published;
  const provenance = tableProvenance(step);
  const outcome = before ? await rebuild(step, before, provenance) : await buildNew(step);
  const { rowCount, ...result } = outcome;
  const version = before && result.action === "none" ? before.version : buildId;
  const epoch = model.kind === "seed" ? await seedEpoch(step, before, outcome) : provenance.epoch;
  const { schema, alias } = model;
  const state = { ...provenance, schema, alias, isView: false, version, epoch, columns: result.columns, rowCount };
  return { ...result, node: model, version, epoch, state };
}

async function rebuild(step: Step, before: RelationState, now: Provenance & { epoch: string }): Promise<Outcome> {
  if (step.isFullRefresh || before.definition !== now.definition) return buildWhole(step, before);
  if (isSameProvenance(before, now)) return unchanged(step, before, "skipped");
  const part = step.model.materialized === "incremental" ? await buildPart(step, before, now.epoch) : undefined;
  return part ?? buildWhole(step, before);
}

function unchanged({ model }: Step, { columns, rowCount }: RelationState, status: Outcome["status"]): Outcome {
  return { status, action: "none", next: qualify(model.schema, model.alias), columns, rowCount };
}

async function buildRows(step: Step, query: Query, isDurable = false): Promise<Rows & { columns: Column[] }> {
  const { client, model, scratch } = step;
  const rows = await scratch.createTable(client, model.alias, query, {
    isDurable,
    distributeBy: model.config.distribute_by,
  });
  return { ...rows, columns: await columnsOf(client, rows.table) };
}

function wholeQuery({ model, inputs }: Step): Query {
  return templateQuery(model, model.template, { relation: (name) => lookUp(inputs, name).next, self: model }, inputs);
}

async function buildNew(step: Step): Promise<Outcome> {
  // Everything else waits for a model that reads staging, so the other cores are free to work out its rows.
  const readsSource = [...step.inputs.values()].some(({ node }) => node.kind === "source");
  if (readsSource) await step.client.query("set parallel_tuple_cost = 0");
  const { table, ...built } = await buildRows(step, wholeQuery(step), true);
  if (readsSource) await step.client.query("reset parallel_tuple_cost");
  return { ...built, status: "built", action: "move", next: table };
}

async function buildWhole(step: Step, before: RelationState): Promise<Outcome> {
  const built = await buildRows(step, wholeQuery(step));
  const outcome = { status: "built", next: built.table, columns: built.columns, rowCount: built.rowCount } as const;
  if (!isSameShape(before.columns, built.columns)) {
    return { ...outcome, action: "reshape", change: await replaceEveryRow(step, before, built) };
  }
  const change = await findChange(step, before, built, "true");
  return change ? { ...outcome, action: "apply", change } : unchanged(step, before, "built");
}

async function buildPart(step: Step, before: RelationState, epoch: string): Promise<Outcome | undefined> {
  const increment = await planIncrement(step, before, epoch);
  const built = increment && (await buildRows(step, increment.query));
  if (!built || !isSameShape(before.columns, built.columns)) return undefined;
  const change = await findChange(step, before, built, await increment.replaces(built.table));
  if (!change) return unchanged(step, before, "incremental");
  const next = await overlay(step, before, built, change);
  const rowCount = (before.rowCount ?? 0) + change.addedCount - change.removedCount;
  return { status: "incremental", action: "apply", next, columns: built.columns, rowCount, change };
}

/** Rows with other columns cannot be compared, so this change starts from no version and nothing can follow it. */
async function replaceEveryRow(
  step: Step,
  before: RelationState,
  built: Rows & { columns: Column[] },
): Promise<Change> {
  const { client, model, scratch } = step;
  const shared = sharedKey(step, before);
  const key = shared?.every((name) => typeIn(before.columns, name) === typeIn(built.columns, name))
    ? shared
    : undefined;
  const oldKeys = { sql: `select ${quoteNames(key ?? [])} from ${qualify(model.schema, model.alias)}` };
  const removed =
    key &&
    (await scratch.createTable(client, `${model.alias}_keys`, oldKeys, { distributeBy: model.config.distribute_by }));
  const removedCount = removed?.rowCount ?? before.rowCount ?? 0;
  return {
    since: "",
    added: built.table,
    addedCount: built.rowCount,
    removed: removed?.table ?? "",
    removedCount,
    replaces: "true",
    key,
  };
}

/** A seed that only gained rows keeps its epoch, so that incremental models take them in as they would in dbt. */
async function seedEpoch(step: Step, before: RelationState | undefined, { action, next }: Outcome): Promise<string> {
  if (!before || action === "reshape") return step.buildId;
  const rowsOf = (relation: string) => `select row(${namesOf(before.columns)})::text from ${relation}`;
  const published = qualify(before.schema, before.alias);
  const lostRows = action === "apply" && (await hasRows(step.client, `${rowsOf(published)} except ${rowsOf(next)}`));
  return lostRows ? step.buildId : before.epoch;
}
