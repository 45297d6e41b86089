import { type Client, inTransaction, relationExists } from "../../db/client.js";
import { grantToReader } from "../../db/reader.js";
import { qualify, quoteName } from "../../db/sql.js";
import { BuildError } from "../../errors.js";
import { isModel, labelOf } from "../../project/nodes.js";
import type { BuildContext, ModelCandidate } from "../candidates/candidate.js";
import { enforceableKeys } from "../key-sql.js";
import { type PublishedState, type RelationState, writePublishedState } from "../published-state.js";
import type { TestOutcome } from "../testing/run-data-tests.js";
import { applyChanges } from "./apply-changes.js";
import { commentsOf, writeComments } from "./comments.js";
import { refuseCascadingDeletes } from "./dependents.js";
import { addKeys, dropObsoleteKeys } from "./keys.js";
import { defineView, moveTable, releaseInputs } from "./place-relation.js";
import { columnOrderWarnings, reshapeTable } from "./reshape-table.js";
import { retire } from "./retire.js";
import { withShortLocks } from "./short-locks.js";

export interface Tested {
  readonly models: readonly ModelCandidate[];
  readonly outcomes: readonly TestOutcome[];
}

/**
 * Makes the tested candidates the published warehouse, in one transaction that `finish` ends.
 * Rows change in place, so a table keeps its grants and its users' views, and readers are served by MVCC.
 */
export async function publish<Result>(
  context: BuildContext,
  { models, outcomes }: Tested,
  finish: (warnings: readonly string[]) => Promise<Result>,
): Promise<Result> {
  const { warehouse, project, published, scratch } = context;
  const { client } = warehouse;
  warehouse.reporter.progress("Publishing");
  await scratch.dropViews(client);
  const wanted = new Set(
    [...project.nodes.values()].filter(isModel).map(({ schema, alias }) => qualify(schema, alias)),
  );
  const unwanted = [...published.relations].filter(([name]) => !wanted.has(name)).map(([, state]) => state);
  const stateOf = ({ node }: ModelCandidate) => published.relations.get(qualify(node.schema, node.alias));
  const withAction = (...actions: ModelCandidate["action"][]) =>
    models.filter(({ action }) => actions.includes(action));
  const placed = withAction("move", "define");
  const redescribed = models.filter((model) => commentsOf(model) !== stateOf(model)?.comments);
  // Views that are about to be replaced or dropped must not hold on to the columns that they read.
  const makeWay = async (toRetire: readonly RelationState[]) => {
    for (const view of placed.map(stateOf)) if (view?.isView) await releaseInputs(client, view);
    return (await retire(client, toRetire)).map(({ state }) => state);
  };

  return inTransaction(client, async () => {
    await prepareNames(
      client,
      placed.filter((model) => !stateOf(model)),
    );
    for (const { node, change } of models) {
      if (change?.removedCount && !change.key) await refuseCascadingDeletes(client, node);
    }
    // Only what the new rows cannot do without comes before them, since a definition's lock lasts until the commit.
    const notYetRetired = await withShortLocks(warehouse, async () => {
      await dropObsoleteKeys(context, models, unwanted);
      if (withAction("reshape").length === 0) return unwanted;
      const remaining = await makeWay(unwanted);
      for (const model of withAction("reshape")) await reshapeTable(client, model);
      return remaining;
    });
    await applyChanges(context, withAction("apply", "reshape"));
    const kept = await withShortLocks(warehouse, async () => {
      const remaining = await makeWay(notYetRetired);
      for (const model of placed)
        await (model.action === "move" ? moveTable : defineView)(client, model, stateOf(model));
      await addKeys(context, models);
      await writeComments(client, [...new Set([...placed, ...withAction("reshape"), ...redescribed])]);
      return retire(client, remaining);
    });
    await writePublishedState(
      client,
      nextState(
        context,
        models,
        outcomes,
        unwanted,
        kept.map(({ state }) => state),
      ),
    );
    await grantToReader(client);
    return finish([
      ...kept.map(
        ({ state, reason }) => `${labelOf(state)} is no longer built, and keeps its old rows because ${reason}.`,
      ),
      ...(await columnOrderWarnings(client, withAction("reshape"))),
    ]);
  });
}

async function prepareNames(client: Client, newcomers: readonly ModelCandidate[]): Promise<void> {
  for (const schema of new Set(newcomers.map(({ node }) => node.schema))) {
    await client.query(`create schema if not exists ${quoteName(schema)}`);
  }
  for (const { node } of newcomers) {
    if (await relationExists(client, qualify(node.schema, node.alias))) {
      throw new BuildError(
        `${labelOf(node)} already exists, and RoadSafe did not create it. Rename it, or give ${node.file.path} an alias.`,
      );
    }
  }
}

function nextState(
  { project, published }: BuildContext,
  models: readonly ModelCandidate[],
  outcomes: readonly TestOutcome[],
  unwanted: readonly RelationState[],
  kept: readonly RelationState[],
): PublishedState {
  const relations = new Map([...published.relations].filter(([, state]) => !unwanted.includes(state)));
  for (const state of kept) {
    relations.set(qualify(state.schema, state.alias), {
      ...state,
      keys: state.keys.filter(({ kind }) => kind !== "foreign"),
    });
  }
  for (const model of models) {
    const keys = enforceableKeys(project, model.node).map(({ name, kind }) => ({ name, kind }));
    relations.set(qualify(model.node.schema, model.node.alias), { ...model.state, keys, comments: commentsOf(model) });
  }
  const stillDefined = [...published.tests].filter(([name]) => project.tests.some((test) => test.name === name));
  return {
    relations,
    tests: new Map([...stillDefined, ...outcomes.map(({ result, state }) => [result.name, state] as const)]),
  };
}
