import { codeOf } from "../../../common/errors.js";
import { inTransaction } from "../../../db/client.js";
import { isModel, type Key, labelOf, lookUp, type Model } from "../../project/nodes.js";
import { createKeySql, enforceableKeys } from "../key-sql.js";
import { allFinished } from "../pool.js";
import { blame } from "../template-query.js";
import type { Candidates } from "./build-candidates.js";
import type { BuildContext } from "./candidate.js";

const INTEGRITY_VIOLATION = /^23/;

/**
 * Gives new tables their keys while the build is still running. A key that PostgreSQL accepts has been checked
 * against every row, so its test needs no query. One that it refuses is left for its test to explain.
 */
export class EarlyKeys {
  private readonly attempts = new Map<string, Promise<boolean>>();
  private readonly owners = new Map<string, { model: Model; key: Key }>();
  private readonly lastForeignKey = new Map<string, Promise<unknown>>();

  constructor(
    private readonly context: BuildContext,
    private readonly candidates: Candidates,
  ) {
    for (const model of candidates.selected) {
      for (const key of enforceableKeys(context.project, model)) this.owners.set(key.name, { model, key });
    }
  }

  async all(): Promise<void> {
    await allFinished([...this.owners.keys()].map((name) => this.isInPlace(name)));
  }

  isInPlace(name: string): Promise<boolean> {
    const owner = this.owners.get(name);
    if (!this.attempts.has(name))
      this.attempts.set(name, owner ? this.add(owner.model, owner.key) : Promise.resolve(false));
    return lookUp(this.attempts, name);
  }

  private async add(model: Model, key: Key): Promise<boolean> {
    const { action, relation } = await this.candidates.ofSelected(model);
    if (action !== "move" || key.kind === "check") return false;
    if (key.kind !== "foreign") return this.attempt(model, createKeySql(key, relation, String));

    const parent = await this.candidates.of(key.parent);
    const parentKey = isModel(parent.node) && parent.node.keys.find(({ kind }) => kind === "primary");
    if (!parentKey || !(await this.isInPlace(parentKey.name))) return false;
    // These lock the table against each other and against its indexes, and a waiting one would idle a connection.
    await allFinished(model.keys.filter(({ kind }) => kind !== "foreign").map(({ name }) => this.isInPlace(name)));
    const sql = createKeySql(key, relation, () => parent.relation);
    const attempt = Promise.resolve(this.lastForeignKey.get(model.name)).then(() => this.attempt(model, sql));
    this.lastForeignKey.set(model.name, attempt);
    return attempt;
  }

  /** A table's foreign keys can only be added one after another, so that chain starts first, with what it waits for. */
  private priorityOf(model: Model): number {
    const isInChain = this.candidates.selected.some((child) => {
      const parents = child.keys.flatMap((key) => (key.kind === "foreign" ? key.parent : []));
      return parents.length > 1 && (child === model || parents.includes(model.name));
    });
    return isInChain ? Number.MAX_SAFE_INTEGER : 0;
  }

  private attempt(model: Model, sql: string): Promise<boolean> {
    return this.context.pool.run(`adding keys to ${labelOf(model)}`, this.priorityOf(model), async (client) => {
      try {
        await inTransaction(client, async () => {
          // Sorting a foreign key's values is twice as quick as looking each up in a large hash table.
          await client.query("set local enable_hashjoin = off");
          await client.query(sql);
        });
        return true;
      } catch (error) {
        if (INTEGRITY_VIOLATION.test(codeOf(error) ?? "")) return false;
        throw blame(model, error);
      }
    });
  }
}
