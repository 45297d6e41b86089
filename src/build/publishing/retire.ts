import { type Client, isSqlError } from "../../db/client.js";
import { qualify } from "../../db/sql.js";
import type { RelationState } from "../published-state.js";

const HAS_DEPENDENTS = "2BP01";

export interface KeptRelation {
  readonly state: RelationState;
  readonly reason: string;
}

/** Drops relations whose models are gone, never with CASCADE. Returns those that something still depends on. */
export async function retire(client: Client, relations: readonly RelationState[]): Promise<KeptRelation[]> {
  const kept: KeptRelation[] = [];
  for (const state of relations) {
    await client.query("savepoint retire");
    try {
      await client.query(
        `drop ${state.isView ? "view" : "table"} ${qualify(state.schema, state.alias)}; release retire`,
      );
    } catch (error) {
      if (!isSqlError(error) || error.code !== HAS_DEPENDENTS) throw error;
      await client.query("rollback to retire; release retire");
      kept.push({ state, reason: error.detail?.split("\n")[0] ?? error.message });
    }
  }
  // One that was dropped may have been all that held another.
  return kept.length === relations.length
    ? kept
    : retire(
        client,
        kept.map(({ state }) => state),
      );
}
