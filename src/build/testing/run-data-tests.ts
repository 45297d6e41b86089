import { fingerprint } from "../../db/sql.js";
import { type DataTest, lookUp } from "../../project/nodes.js";
import type { Candidates } from "../candidates/build-candidates.js";
import { type BuildContext, type Inputs, versionsOf } from "../candidates/candidate.js";
import type { EarlyKeys } from "../candidates/early-keys.js";
import { allFinished } from "../pool.js";
import { isSameProvenance, type TestState } from "../published-state.js";
import type { TestResult } from "../result.js";
import { type Findings, failingRowsQuery, findFailures, NO_FINDINGS } from "./failing-rows.js";
import { countRowFailures } from "./row-checks.js";
import { changedRowsQuery, newRowsFor } from "./shortcuts.js";
import { verdictOn } from "./verdict.js";

export interface TestOutcome {
  readonly result: TestResult;
  readonly state: TestState;
}

const TEST_PRIORITY = -1;

/** Tests the candidates, each test as soon as its inputs are ready, and reading no more than what changed demands. */
export class DataTests {
  private readonly scans = new Map<string, Promise<Map<DataTest, number | undefined>>>();

  constructor(
    private readonly context: BuildContext,
    private readonly candidates: Candidates,
    private readonly keys: EarlyKeys,
    private readonly tests: readonly DataTest[],
  ) {}

  all(): Promise<TestOutcome[]> {
    return allFinished(this.tests.map((test) => this.run(test)));
  }

  private async run(test: DataTest): Promise<TestOutcome> {
    const inputs = await this.candidates.inputsOf(test);
    const provenance = { definition: definitionOf(test), inputs: versionsOf(inputs) };
    const before = this.lastResult(test);
    const { seconds, ...findings } =
      before && isSameProvenance(before, provenance) ? { ...before, seconds: 0 } : await this.examine(test, inputs);
    return { result: verdictOn(test, findings, seconds), state: { ...findings, ...provenance } };
  }

  private lastResult(test: DataTest): TestState | undefined {
    const before = this.context.published.tests.get(test.name);
    return !this.context.isFullRefresh && before?.definition === definitionOf(test) ? before : undefined;
  }

  private lastCleanResult(test: DataTest): TestState | undefined {
    const before = this.lastResult(test);
    return before?.failures === 0 ? before : undefined;
  }

  private async examine(test: DataTest, inputs: Inputs): Promise<Findings & { seconds: number }> {
    const { check, provedBy } = test;
    if (provedBy && (await this.keys.isInPlace(provedBy))) return { ...NO_FINDINGS, seconds: 0 };
    const scanned = check.kind === "rows" ? await this.scan(test, check.model, inputs) : undefined;
    if (scanned === 0) return { ...NO_FINDINGS, seconds: 0 };

    return this.context.pool.run(`testing ${test.dependsOn[0] ?? test.name}`, TEST_PRIORITY, async (client) => {
      const startedAt = performance.now();
      const timed = (findings: Findings) => ({ ...findings, seconds: (performance.now() - startedAt) / 1000 });
      const passed = check.kind === "rows" ? undefined : this.lastCleanResult(test);
      const shortcut = passed && (await changedRowsQuery({ ...this.context, client, inputs }, test, passed));
      if (shortcut && (await findFailures(client, test, shortcut)).failures === 0) return timed(NO_FINDINGS);
      const knownCount = check.kind === "rows" && !check.groupBy ? scanned : undefined;
      return timed(
        await findFailures(
          client,
          test,
          failingRowsQuery(test, (name) => lookUp(inputs, name).next),
          knownCount,
        ),
      );
    });
  }

  /** Row-by-row tests that need the same rows of a model share one scan of them. */
  private async scan(test: DataTest, model: string, inputs: Inputs): Promise<number | undefined> {
    const candidate = lookUp(inputs, model);
    const rowsFor = (other: DataTest) => {
      const passed = this.lastCleanResult(other);
      return (passed && newRowsFor(candidate, passed)) ?? candidate.next;
    };
    const rows = rowsFor(test);
    if (!this.scans.has(rows)) {
      const group = this.tests.filter(
        (other) => other.check.kind === "rows" && other.check.model === model && rowsFor(other) === rows,
      );
      const counts = this.context.pool.run(`testing ${model}`, TEST_PRIORITY, (client) =>
        countRowFailures(client, group, rows),
      );
      this.scans.set(
        rows,
        counts.then((found) => new Map(group.map((member, index) => [member, found[index]]))),
      );
    }
    return (await lookUp(this.scans, rows)).get(test);
  }
}

function definitionOf({ check, config }: DataTest): string {
  return fingerprint(check.kind === "query" ? check.sql : check, config.where);
}
