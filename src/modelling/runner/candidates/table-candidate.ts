import { hasRows } from "../../../db/client.js";
import { type Column, columnsOf, isSameShape, namesOf, typeIn } from "../../../db/columns.js";
import { readsSource, relationOf } from "../../project/nodes.js";
import { isSameProvenance, type Provenance, type RelationState } from "../published-state.js";
import type { Query } from "../scratch.js";
import {
  type Candidate,
  gathersRows,
  type ModelCandidate,
  provenanceOf,
  type Rows,
  revisionsOf,
  type Step,
} from "./candidate.js";
import { countRows, findChange, overlay, replaceEveryRow } from "./difference.js";
import { planIncrement } from "./increment.js";
import { modelQuery, publishedSql } from "./model-query.js";

type Outcome = Pick<ModelCandidate, "status" | "action" | "relation" | "columns" | "change"> & {
  rowCount: number | null;
};

export async function tableCandidate(step: Step, published: RelationState | undefined): Promise<ModelCandidate> {
  const { model, inputs, newVersion } = step;
  const before = published && !published.isView ? await asItIs(step, published) : undefined;
  const provenance = provenanceOf(model, inputs);
  const { rowCount, ...outcome } = before ? await rebuild(step, before, provenance) : await buildNew(step);
  const version = before && outcome.action === "none" && before.doubt !== "altered" ? before.version : newVersion;
  const revisions = model.kind === "seed" ? await seedRevisions(step, before, outcome) : revisionsOf(model, inputs);
  const sql =
    model.kind === "seed" ? undefined : (outcome.status === "skipped" && before?.sql) || (await publishedSql(step));
  const { schema, alias } = model;
  const facts = { isView: false, isRebuildable: !gathersRows(model), columns: outcome.columns, rowCount, sql };
  return {
    ...outcome,
    node: model,
    version,
    revisions,
    state: { ...provenance, ...facts, schema, alias, version, revisions },
  };
}

/** A table in doubt may have lost rows, or columns. */
async function asItIs(step: Step, state: RelationState): Promise<RelationState> {
  if (!state.doubt) return state;
  const actual = await columnsOf(step.client, relationOf(state));
  const columns = state.columns.filter(({ name, type }) => typeIn(actual, name) === type);
  return { ...state, columns, rowCount: await countRows(step, relationOf(state)) };
}

async function rebuild(step: Step, before: RelationState, now: Provenance): Promise<Outcome> {
  const { model, inputs, isFullRefresh } = step;
  const startsAgain = gathersRows(model)
    ? before.revisions && revisionsOf(model, inputs).some((revision) => !before.revisions?.includes(revision))
    : before.doubt || before.definition !== now.definition;
  if (isFullRefresh || startsAgain) return buildWhole(step, before);
  // An upgrade alone must not make a model that appends run once more.
  const definition = gathersRows(model) ? before.definition : now.definition;
  if (isSameProvenance(before, { ...now, definition })) return unchanged(before, "skipped");
  return (await buildPart(step, before)) ?? buildWhole(step, before);
}

function unchanged(before: RelationState, status: Outcome["status"]): Outcome {
  return { status, action: "none", relation: relationOf(before), columns: before.columns, rowCount: before.rowCount };
}

async function buildRows(step: Step, query: Query, isDurable = false): Promise<Rows & { columns: Column[] }> {
  const { client, model, scratch } = step;
  const rows = await scratch.createTable(client, model.alias, query, {
    isDurable,
    distributeBy: model.config.distribute_by,
  });
  return { ...rows, columns: await columnsOf(client, rows.table) };
}

async function buildNew(step: Step): Promise<Outcome> {
  const { client, project, model } = step;
  // Everything else waits for a model that reads staging, so the other cores are free to work out its rows.
  if (readsSource(project, model))
    await client.query("set parallel_tuple_cost = 0; reset max_parallel_workers_per_gather");
  const { table, ...built } = await buildRows(step, await modelQuery(step), true);
  await client.query("reset parallel_tuple_cost");
  return { ...built, status: "built", action: "move", relation: table };
}

async function buildWhole(step: Step, before: RelationState): Promise<Outcome> {
  const built = await buildRows(step, await modelQuery(step));
  const outcome = { status: "built", relation: built.table, columns: built.columns, rowCount: built.rowCount } as const;
  if (!isSameShape(before.columns, built.columns)) {
    return { ...outcome, action: "reshape", change: await replaceEveryRow(step, before, built) };
  }
  const change = await findChange(step, before, built, "true");
  return change ? { ...outcome, action: "apply", change } : unchanged(before, "built");
}

async function buildPart(step: Step, before: RelationState): Promise<Outcome | undefined> {
  const increment = await planIncrement(step, before);
  const built = increment && (await buildRows(step, increment.query));
  if (!built || !isSameShape(before.columns, built.columns)) return undefined;
  const change = await findChange(step, before, built, await increment.replaces(built.table));
  if (!change) return unchanged(before, "incremental");
  const relation = await overlay(step, before, built, change);
  const rowCount = (before.rowCount ?? 0) + change.added.rowCount - change.removed.rowCount;
  return { status: "incremental", action: "apply", relation, columns: built.columns, rowCount, change };
}

/** A seed that only gained rows is not revised, so that incremental models take them in as they would in dbt. */
async function seedRevisions(
  step: Step,
  before: RelationState | undefined,
  now: Pick<Candidate, "relation" | "change">,
) {
  if (!before || !now.change || step.model.file.isPackaged) return before?.revisions ?? [];
  const rowsOf = (relation: string) => `select row(${namesOf(before.columns)})::text from ${relation}`;
  const lostRows = `${rowsOf(relationOf(before))} except ${rowsOf(now.relation)}`;
  const isRevised = now.change.since ? await hasRows(step.client, lostRows) : !before.doubt;
  return isRevised ? [step.newVersion] : (before.revisions ?? []);
}
