import { inTransaction } from "../../db/client.js";
import { qualify } from "../../db/sql.js";
import { type WarehouseOptions, withWarehouse } from "../../db/warehouse.js";
import { UsageError } from "../../errors.js";
import { lookUp } from "../../project/nodes.js";
import { type Selection, selectNodes } from "../../project/select.js";
import { readLoadedProject, type Variables } from "../loaded-project.js";
import { readPublishedState } from "../published-state.js";
import type { TestResult } from "../result.js";
import { failingRowsQuery, findFailures } from "./failing-rows.js";
import { verdictOn } from "./verdict.js";

/** Runs the data tests on the published warehouse, in full and in one snapshot, trusting no earlier result. */
export function testPublished(options: WarehouseOptions & Selection & Variables): Promise<TestResult[]> {
  return withWarehouse(options, async (warehouse) => {
    const { client, reporter } = warehouse;
    const project = await readLoadedProject(warehouse, options);
    const selected = new Set(selectNodes(project, options).map(({ name }) => name));
    const relation = (name: string) => qualify(lookUp(project.nodes, name).schema, lookUp(project.nodes, name).alias);
    const { relations } = await readPublishedState(client);
    if (relations.size === 0) throw new UsageError('Nothing is published yet. Run "roadsafe build" first.');
    const isThere = (name: string) => lookUp(project.nodes, name).kind === "source" || relations.has(relation(name));
    const tests = project.tests.filter(
      ({ dependsOn }) =>
        dependsOn.every(isThere) && (dependsOn.length === 0 || dependsOn.some((name) => selected.has(name))),
    );

    return inTransaction(client, async () => {
      await client.query("set transaction isolation level repeatable read, read only");
      const results: TestResult[] = [];
      for (const test of tests) {
        reporter.progress(`Testing ${test.name}`);
        const startedAt = performance.now();
        const findings = await findFailures(client, test, failingRowsQuery(test, relation));
        results.push(verdictOn(test, findings, (performance.now() - startedAt) / 1000));
      }
      return results;
    });
  });
}
