import type { Client } from "../../db/client.js";
import type { Warehouse } from "../../db/warehouse.js";
import type { Model, Node, Project } from "../../project/nodes.js";
import type { Pool } from "../pool.js";
import type { Column, PublishedState, RelationState } from "../published-state.js";
import type { Scratch } from "../scratch.js";

/** What the steps of one build share. */
export interface BuildContext {
  readonly buildId: string;
  readonly warehouse: Warehouse;
  readonly project: Project;
  readonly published: PublishedState;
  readonly pool: Pool;
  readonly scratch: Scratch;
  readonly isFullRefresh: boolean;
}

/** A node as it will be once this build has published. Models and tests read their inputs through it. */
export interface Candidate {
  readonly node: Node;
  /** A table or view that holds those rows now. */
  readonly next: string;
  readonly version: string;
  readonly epoch: string;
  readonly columns: readonly Column[];
  /** How its rows differ from the published ones, where that is known. */
  readonly change?: Change;
}

export interface ModelCandidate extends Candidate {
  readonly node: Model;
  readonly status: "built" | "incremental" | "skipped";
  /** What publishing has to do: move `next` into place, define a view, apply `change`, or nothing. */
  readonly action: "move" | "define" | "apply" | "reshape" | "none";
  readonly state: Omit<RelationState, "keys" | "comments">;
}

export interface Change {
  /** The published version that this change starts from. */
  readonly since: string;
  /** The new versions of changed rows, and the new rows. */
  readonly added: string;
  readonly addedCount: number;
  /** The old versions of changed rows, and the rows that are gone. */
  readonly removed: string;
  readonly removedCount: number;
  /** Which published rows the model has built again, as a condition on the alias `old`. */
  readonly replaces: string;
  /** The primary key by which rows are matched. Without one, all that `replaces` picks is replaced. */
  readonly key?: readonly string[];
}

export type Inputs = ReadonlyMap<string, Candidate>;

/** One model's turn on a connection. */
export interface Step extends BuildContext {
  readonly client: Client;
  readonly model: Model;
  readonly inputs: Inputs;
}

export function versionsOf(inputs: Inputs): Record<string, string> {
  return Object.fromEntries([...inputs].map(([name, { version }]) => [name, version]));
}

/** The change that leads from `version` to the candidate's rows, if there is one with comparable columns. */
export function changeSince(candidate: Candidate, version: string | undefined): Change | undefined {
  return candidate.change?.since === version ? candidate.change : undefined;
}
