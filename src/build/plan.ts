import { qualify } from "../db/sql.js";
import { reachable } from "../project/graph.js";
import { type DataTest, isModel, lookUp, type Model, type Project } from "../project/nodes.js";
import { prerequisitesOf, type Selection, selectNodes } from "../project/select.js";
import type { Candidates } from "./candidates/build-candidates.js";
import type { BuildContext, ModelCandidate } from "./candidates/candidate.js";
import { tableProvenance } from "./candidates/table-candidate.js";
import { viewDefinition } from "./candidates/view-candidate.js";
import { isSameProvenance, type PublishedState } from "./published-state.js";

export interface Plan {
  /** In dependency order. */
  readonly models: readonly Model[];
  readonly tests: readonly DataTest[];
}

/** The selection, plus what it cannot be built without: inputs never published, and views between its models. */
export function planBuild(project: Project, published: PublishedState, selection: Selection): Plan {
  const models = [...project.nodes.values()].filter(isModel);
  const chosen = selectNodes(project, selection).map(({ name }) => name);
  const readers = (input: string) =>
    models.filter(({ dependsOn }) => dependsOn.includes(input)).map(({ name }) => name);
  const above = reachable(chosen, (name) =>
    prerequisitesOf(lookUp(project.nodes, name)).filter((input) => project.nodes.has(input)),
  );
  const isPublished = ({ schema, alias }: Model) => published.relations.has(qualify(schema, alias));
  const required = models.filter((model) => above.has(model.name) && !isPublished(model)).map(({ name }) => name);
  const below = reachable([...chosen, ...required], readers);
  const isBetween = ({ name, materialized }: Model) => materialized === "view" && above.has(name) && below.has(name);
  const planned = new Set([...chosen, ...required, ...models.filter(isBetween).map(({ name }) => name)]);

  const canRun = ({ dependsOn, provedBy }: DataTest) => {
    const others = dependsOn.filter((name) => !planned.has(name)).map((name) => lookUp(project.nodes, name));
    if (others.length === dependsOn.length) return dependsOn.length === 0 && !selection.select?.length;
    // A model that is left behind will disagree with its inputs, and the build says so. Keys must hold regardless.
    return others.filter(isModel).every((model) => isPublished(model) && (provedBy || !below.has(model.name)));
  };
  return { models: models.filter(({ name }) => planned.has(name)), tests: project.tests.filter(canRun) };
}

/** The published models that a partial build leaves behind their inputs or their SQL. */
export async function findStaleModels({ project, published }: BuildContext, candidates: Candidates): Promise<Model[]> {
  const stale = new Map<string, Model>();
  const unusable = new Set<string>();
  for (const model of [...project.nodes.values()].filter(isModel)) {
    const state = published.relations.get(qualify(model.schema, model.alias));
    const isSelected = candidates.selected.includes(model);
    if (model.dependsOn.some((name) => stale.has(name)) && (state || isSelected)) stale.set(model.name, model);
    if (isSelected) continue;
    if (!state || model.dependsOn.some((name) => unusable.has(name))) {
      unusable.add(model.name);
      if (state) stale.set(model.name, model);
      continue;
    }
    const inputs = await candidates.inputsOf(model);
    const isCurrent = state.isView
      ? state.definition === viewDefinition(model, inputs)
      : isSameProvenance(state, tableProvenance({ model, project, inputs }));
    if (!isCurrent) stale.set(model.name, model);
  }
  return [...stale.values()];
}

/** A model built on a dimension that lags behind may have missed rows in it, and must not pass over them when they come. */
export function withLookUpsInDoubt(model: ModelCandidate): ModelCandidate {
  const unknown = Object.fromEntries((model.node.config.looks_up ?? []).map((name) => [name, "unknown"]));
  return { ...model, state: { ...model.state, inputs: { ...model.state.inputs, ...unknown } } };
}
