import { reachable } from "../../project/graph.js";
import { isModel, labelOf, lookUp, type Model, type Node, readsSource, relationOf } from "../../project/nodes.js";
import { allFinished } from "../pool.js";
import type { ModelResult } from "../result.js";
import { blame } from "../template-query.js";
import type { BuildContext, Candidate, Inputs, ModelCandidate } from "./candidate.js";
import { sourceCandidate } from "./source-candidate.js";
import { tableCandidate } from "./table-candidate.js";
import { publishedView, viewCandidate } from "./view-candidate.js";

/** Builds each selected model when it is first asked for, as soon as its inputs are ready. */
export class Candidates {
  readonly results: ModelResult[] = [];
  private readonly built = new Map<string, Promise<ModelCandidate>>();
  private readonly others = new Map<string, Promise<Candidate>>();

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
    const before = published.relations.get(relationOf(model));
    const makeCandidate = model.materialized === "view" ? viewCandidate : tableCandidate;
    let startedAt: number | undefined;
    const record = (status: ModelResult["status"], rowCount: number | null) => {
      if (startedAt === undefined) return;
      const seconds = (performance.now() - startedAt) / 1000;
      this.results.push({ name: model.name, relation: labelOf(model), status, seconds, rowCount });
    };
    try {
      const candidate = await pool.run(`building ${labelOf(model)}`, this.priorityOf(model), (client) => {
        startedAt = performance.now();
        return makeCandidate({ ...this.context, client, model, inputs }, before);
      });
      record(candidate.status, candidate.state.rowCount);
      return candidate;
    } catch (error) {
      record("failed", null);
      throw blame(model, error);
    }
  }

  /**
   * Models that read a source go first, since one that adds up all its rows would otherwise run on alone at the end.
   * Then come those that many others wait for, and all go before tests and most keys.
   */
  private priorityOf(model: Model): number {
    const readers = (input: string) =>
      this.selected.filter(({ dependsOn }) => dependsOn.includes(input)).map(({ name }) => name);
    const headStart = readsSource(this.context.project, model) ? this.selected.length : 0;
    return headStart + reachable([model.name], readers).size;
  }

  private async asItStands(node: Node): Promise<Candidate> {
    if (node.kind === "source") {
      return node.builtBy ? { ...(await this.of(node.builtBy)), node } : sourceCandidate(this.context, node);
    }
    const state = lookUp(this.context.published.relations, relationOf(node));
    if (state.isView) return publishedView(node, state, await this.inputsOf(node));
    const { version, revisions = [], columns } = state;
    return { node, relation: relationOf(node), version, revisions, columns };
  }
}
