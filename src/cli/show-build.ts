import { type BuildOptions, loadAndBuild } from "../build/build.js";
import { BuildFailedError, type BuildResult } from "../build/result.js";
import type { Warehouse } from "../db/warehouse.js";
import { readReconciliations } from "../status/read-status.js";
import { formatCount, formatSeconds, printable } from "../text.js";
import type { Context } from "./run.js";
import { reportTests, summariseTests } from "./show-tests.js";

/** Builds, and prints a summary for a person or the whole result for a scheduler. */
export async function buildAndShow(warehouse: Warehouse, context: Context, options: BuildOptions & { json?: boolean }) {
  const show = (result: BuildResult) => {
    reportTests(result.tests, context.reporter);
    if (options.json) context.print(JSON.stringify(result, null, 2));
  };
  const result = await loadAndBuild(warehouse, options).catch((error) => {
    if (error instanceof BuildFailedError) show(error.result);
    throw error;
  });
  show(result);
  const totals = Object.values(await readReconciliations(warehouse.client)).map(describeTotals);
  if (!options.json) context.print(printable([summarise(result), ...totals].join("\n  ")));
  return { hasData: totals.length > 0 };
}

function summarise({ buildId, seconds, models, tests }: BuildResult): string {
  const count = (status: string) => models.filter((model) => model.status === status).length;
  return [
    `Published build ${buildId} in ${formatSeconds(seconds)}`,
    `Models: ${count("built")} built, ${count("incremental")} updated, ${count("skipped")} unchanged`,
    summariseTests(tests),
  ].join("\n  ");
}

function describeTotals(measures: readonly Record<string, unknown>[]): string {
  const totals = measures.map(({ published, measure }) =>
    `${formatCount(Number(published))} ${measure}`.replaceAll("_", " "),
  );
  const unexplained = measures.reduce((sum, row) => sum + Math.abs(Number(row.unexplained)), 0);
  return `${totals.join(", ")}; ${unexplained === 0 ? "nothing" : formatCount(unexplained)} unexplained`;
}
