import { qualify } from "../../db/sql.js";
import { reachable } from "../../project/graph.js";
import { isModel, labelOf, lookUp, type Model, type Node } from "../../project/nodes.js";
import { allFinished } from "../pool.js";
import type { ModelResult } from "../result.js";
import { blame } from "../template-query.js";
import type { BuildContext, Candidate, Inputs, ModelCandidate } from "./candidate.js";
import { sourceCandidate } from "./source-candidate.js";
import { tableCandidate } from "./table-candidate.js";
import { viewCandidate, viewVersion } from "./view-candidate.js";

/** Builds each selected model when it is first asked for, as soon as its inputs are ready. */
export class Candidates {
  readonly results = new Map<string, ModelResult>();
  private readonly built = new Map<string, Promise<ModelCandidate>>();
  private readonly others = new Map<string, Promise<Candidate>>();
  private sourceQueue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly context: BuildContext,
    readonly selected: readonly Model[],
  ) {}

  all(): Promise<ModelCandidate[]> {
    return allFinished(this.selected.map((model) => this.ofSelected(model)));
  }

  of(name: string): Promise<Candidate> {
    const node = lookUp(this.context.project.nodes, name);
    if (isModel(node) && this.selected.includes(node)) return this.ofSelected(node);
    if (!this.others.has(name)) this.others.set(name, this.asItStands(node));
    return lookUp(this.others, name);
  }

  ofSelected(model: Model): Promise<ModelCandidate> {
    if (!this.built.has(model.name)) this.built.set(model.name, this.build(model));
    return lookUp(this.built, model.name);
  }

  async inputsOf({ dependsOn }: { readonly dependsOn: readonly string[] }): Promise<Inputs> {
    const inputs = await allFinished(dependsOn.map((name) => this.of(name)));
    return new Map(inputs.map((input) => [input.node.name, input]));
  }

  private async build(model: Model): Promise<ModelCandidate> {
    const { pool, published } = this.context;
    const inputs = await this.inputsOf(model);
    const before = published.relations.get(qualify(model.schema, model.alias));
    return pool.run(`building ${labelOf(model)}`, this.priorityOf(model), async (client) => {
      const startedAt = performance.now();
      const record = (status: ModelResult["status"], rowCount: number | null) => {
        const seconds = (performance.now() - startedAt) / 1000;
        this.results.set(model.name, { name: model.name, relation: labelOf(model), status, seconds, rowCount });
      };
      try {
        const step = { ...this.context, client, model, inputs };
        const candidate = await (model.materialized === "view"
          ? viewCandidate(step, before)
          : tableCandidate(step, before));
        record(candidate.status, candidate.state.rowCount);
        return candidate;
      } catch (error) {
        record("failed", null);
        throw blame(model, error);
      }
    });
  }

  /** Models that many others wait for go first, and all go before tests and most keys. */
  private priorityOf({ name }: Model): number {
    const readers = (input: string) =>
      this.selected.filter(({ dependsOn }) => dependsOn.includes(input)).map((model) => model.name);
    return reachable([name], readers).size;
  }

  private async asItStands(node: Node): Promise<Candidate> {
    if (node.kind === "source") {
      if (node.builtBy) return { ...(await this.of(node.builtBy)), node };
      // Sources share the main connection, so they take turns.
      const candidate = this.sourceQueue.then(() => sourceCandidate(this.context, node));
      this.sourceQueue = candidate.catch(() => {});
      return candidate;
    }
    const next = qualify(node.schema, node.alias);
    const state = lookUp(this.context.published.relations, next);
    const { version, epoch } = state.isView ? viewVersion(state.definition, await this.inputsOf(node)) : state;
    return { node, next, version, epoch, columns: state.columns };
  }
}
