import { fingerprint, qualify } from "../../db/sql.js";
import { lookUp, type Model, type Project } from "../../project/nodes.js";
import type { RelationState } from "../published-state.js";
import { columnsOf } from "../scratch.js";
import { templateQuery } from "../template-query.js";
import { type Inputs, type ModelCandidate, type Step, versionsOf } from "./candidate.js";

/** The inputs' columns are part of a view's definition, since `select *` is expanded when the view is made. */
export function viewDefinition(model: Model, inputs: Inputs): string {
  return fingerprint(
    model.sql,
    [...inputs.values()].map(({ columns }) => columns.map(({ name, type }) => [name, type])),
  );
}

/** A view has no rows of its own: it changes when its inputs do. */
export function viewVersion(definition: string, inputs: Inputs): { version: string; epoch: string } {
  return {
    version: fingerprint(definition, versionsOf(inputs)),
    epoch: fingerprint(
      definition,
      [...inputs.values()].map(({ epoch }) => epoch),
    ),
  };
}

export async function viewCandidate(step: Step, before: RelationState | undefined): Promise<ModelCandidate> {
  const { client, model, inputs, scratch } = step;
  const { schema, alias } = model;
  const definition = viewDefinition(model, inputs);
  const current = before?.isView && before.definition === definition ? before : undefined;
  const readsScratch = [...inputs.values()].some(({ node, next }) => next !== qualify(node.schema, node.alias));

  let next = qualify(schema, alias);
  if (!current || (readsScratch && isRead(step.project, model))) {
    const query = templateQuery(
      model,
      model.template,
      { relation: (name) => lookUp(inputs, name).next, self: model },
      inputs,
    );
    next = await scratch.createView(client, alias, query);
  }
  const columns = current?.columns ?? (await columnsOf(client, next));
  const versions = viewVersion(definition, inputs);
  return {
    node: model,
    status: current ? "skipped" : "built",
    action: current ? "none" : "define",
    next,
    columns,
    ...versions,
    state: {
      schema,
      alias,
      isView: true,
      definition,
      inputs: versionsOf(inputs),
      columns,
      rowCount: null,
      ...versions,
    },
  };
}

function isRead({ nodes, tests }: Project, { name }: Model): boolean {
  return [...nodes.values(), ...tests].some(({ dependsOn }) => dependsOn.includes(name));
}
