import { type Client, hasRows } from "../../db/client.js";
import { type DataTest, lookUp } from "../../project/nodes.js";
import { type Candidate, changeSince } from "../candidates/candidate.js";
import { narrowToChanges, type Reading } from "../candidates/narrow.js";
import type { TestState } from "../published-state.js";
import type { Query } from "../scratch.js";
import { failingRowsQuery } from "./failing-rows.js";

/** The rows of a built-in test's model that were not there when it last found nothing. Only they can fail it now. */
export function newRowsFor(model: Candidate, passed: TestState): string | undefined {
  const since = passed.inputs[model.node.name];
  return since === model.version ? `(select * from ${model.next} where false)` : changeSince(model, since)?.added;
}

/** For a test that found nothing last time: a query over what changed that finds something if the full one would. */
export async function changedRowsQuery(step: Reading, test: DataTest, passed: TestState): Promise<Query | undefined> {
  const { check, config } = test;
  if (check.kind === "query") {
    const narrowed = config.follows && (await narrowToChanges(step, config.follows, passed));
    return narrowed && failingRowsQuery(test, narrowed.relation);
  }
  const suspects = newRowsFor(lookUp(step.inputs, check.model), passed);
  if (!suspects) return undefined;
  if (check.kind === "relationship") {
    if (await mayHaveLostValues(step.client, lookUp(step.inputs, check.parent), check.parentColumns, passed))
      return undefined;
  }
  return failingRowsQuery(test, (name) => lookUp(step.inputs, name).next, suspects);
}

async function mayHaveLostValues(client: Client, parent: Candidate, columns: readonly string[], passed: TestState) {
  const since = passed.inputs[parent.node.name];
  if (since === parent.version) return false;
  const change = changeSince(parent, since);
  if (!change) return true;
  const valuesIn = (relation: string) => `select ${columns.join(", ")} from ${relation}`;
  return change.removedCount > 0 && hasRows(client, `${valuesIn(change.removed)} except ${valuesIn(change.added)}`);
}
