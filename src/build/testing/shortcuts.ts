import { type Client, hasRows } from "../../db/client.js";
import { type DataTest, lookUp, type RowCheck } from "../../project/nodes.js";
import { type Candidate, changeSince } from "../candidates/candidate.js";
import { narrowToChanges, type Reading } from "../candidates/narrow.js";
import type { TestState } from "../published-state.js";
import type { Query } from "../scratch.js";
import { failingRowsQuery } from "./failing-rows.js";

/** A condition with one of these can change its mind about a row that has not changed. */
const LOOKS_BEYOND_THE_ROW =
  /\b(select|now|current_\w+|localtime\w*|(clock|statement|transaction)_timestamp|age|random)\b/i;

/** Whether a row-by-row test's failures are the sum of those in any parts of its table. */
export function addsUp({ failsWhen, groupBy }: RowCheck, where: string | undefined, before: TestState): boolean {
  return !(groupBy && before.failures > 0) && !LOOKS_BEYOND_THE_ROW.test(`${failsWhen} ${where}`);
}

/** The rows of a built-in test's model that were not there when it last found nothing. Only they can fail it now. */
function newRowsFor(model: Candidate, passed: TestState): string | undefined {
  const since = passed.inputs[model.node.name];
  return since === model.version ? `(select * from ${model.next} where false)` : changeSince(model, since)?.added;
}

/** For a test that found nothing last time: a query over what changed that finds something if the full one would. */
export async function changedRowsQuery(step: Reading, test: DataTest, passed: TestState): Promise<Query | undefined> {
  const { check, config } = test;
  if (check.kind === "query") {
    const narrowed = config.follows && (await narrowToChanges(step, config.follows, passed));
    return narrowed && failingRowsQuery(test, narrowed.relation, step.inputs);
  }
  const suspects = newRowsFor(lookUp(step.inputs, check.model), passed);
  if (!suspects || LOOKS_BEYOND_THE_ROW.test(config.where ?? "")) return undefined;
  if (check.kind === "relationship") {
    if (await mayHaveLostValues(step.client, lookUp(step.inputs, check.parent), check.parentColumns, passed))
      return undefined;
  }
  return failingRowsQuery(test, (name) => lookUp(step.inputs, name).next, step.inputs, suspects);
}

async function mayHaveLostValues(client: Client, parent: Candidate, columns: readonly string[], passed: TestState) {
  const since = passed.inputs[parent.node.name];
  if (since === parent.version) return false;
  const change = changeSince(parent, since);
  if (!change) return true;
  const valuesIn = (relation: string) => `select ${columns.join(", ")} from ${relation}`;
  return change.removedCount > 0 && hasRows(client, `${valuesIn(change.removed)} except ${valuesIn(change.added)}`);
}
