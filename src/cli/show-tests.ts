import type { Reporter } from "../common/reporter.js";
import { formatCount } from "../common/text.js";
import type { TestResult } from "../modelling/runner/result.js";
import { describeVerdict } from "../modelling/runner/testing/verdict.js";
import { renderTable } from "../output/query/table.js";

/** A blocking failure shows its rows. A warning takes a line, since real data always has a few. */
export function reportTests(tests: readonly TestResult[], reporter: Reporter): void {
  for (const test of tests) {
    const headline = describeVerdict(test);
    if (test.status === "warn") reporter.warn(headline, { test });
    if (test.status === "fail") reporter.info(`FAILED ${headline}\n${renderTable(test.sampleRows)}`, { test });
  }
  if (tests.some(({ status }) => status === "warn"))
    reporter.info("Samples of flagged rows are in audit.test_results.");
}

export function summariseTests(tests: readonly TestResult[]): string {
  const count = (status: TestResult["status"]) => formatCount(tests.filter((test) => test.status === status).length);
  return `Tests: ${count("pass")} passed, ${count("warn")} warned, ${count("fail")} failed`;
}
