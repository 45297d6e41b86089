import { plural } from "../../../common/text.js";
import type { DataTest } from "../../project/nodes.js";
import type { TestResult } from "../result.js";
import type { Findings } from "./failing-rows.js";

/** dbt's rule: `error_if` counts only at severity error, and `warn_if` at either. */
export function verdictOn(
  { name, description, config }: DataTest,
  { failures, sampleRows }: Findings,
  seconds: number,
): TestResult {
  const blocks = config.severity === "error" && meets(failures, config.error_if);
  const status = blocks ? "fail" : meets(failures, config.warn_if) ? "warn" : "pass";
  return { name, description, status, failures, sampleRows, seconds };
}

/** What a test that did not pass has found. A warning must not read like a failed build. */
export function describeVerdict(test: Pick<TestResult, "name" | "description" | "status" | "failures">): string {
  const rows = plural(test.failures, "row");
  const finding = test.status === "warn" ? `flags ${rows}, which does not stop a build` : `fails on ${rows}`;
  return `${test.name} ${finding}. The rule: ${test.description || "its query gives no rows."}`;
}

function meets(count: number, threshold: string): boolean {
  const limit = Number(threshold.replace(/\D/g, ""));
  if (count === limit) return /(?<!!)=/.test(threshold);
  return threshold.includes("!") || threshold.includes(count > limit ? ">" : "<");
}
