import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { packageRoot } from "../../src/common/package-root.js";
import { withWarehouse } from "../../src/db/warehouse.js";
import { readProject } from "../../src/modelling/project/read-project.js";
import { describeVerdict } from "../../src/modelling/runner/testing/verdict.js";
import { listAnalyses } from "../../src/output/query/analyses.js";
import { describeStatus } from "../../src/output/status/describe-status.js";
import { NO_WAREHOUSE, readStatus } from "../../src/output/status/read-status.js";
import { crashCsv } from "../support/crashes.js";
import { buildWith, createProject } from "../support/project.js";

let project;
beforeAll(async () => {
  project = await createProject();
  // The second row corrects the first, and the third's total differs from its parts.
  const crashes = [{ id: 1 }, { id: 1, injured: 1 }, { id: 2, injured: 2, motoristsInjured: 1 }];
  const select = ["+summary", "+reconciliation", "+street_change_outcomes"];
  await buildWith(project, "crashes.csv", crashCsv(crashes), { select });
});

it("status says where the rows went in plain words, and keeps the database's names for JSON", async () => {
  const status = await withWarehouse(project.options, readStatus);
  const text = describeStatus(status);
  expect(text).toMatch(/│ what +│ loaded │ replaced │ published │ missing │\n.*\n│ crashes +│ +3 │ +1 │ +2 │ +0 │/);
  expect(text).toContain("- replaced: a later row or file took its place.");
  expect(text).toContain("totals_match_their_parts flags 1 row, which does not stop a build. The rule: The totals");
  expect(text).not.toMatch(/staged|superseded|warn_after|fails/);
  expect(status.sources).toMatchObject([{ read: "3", repeated: "0", staged: "3" }]);
  expect(status.reconciliations["audit.reconciliation"][0]).toMatchObject({ staged: "3", superseded: "1" });
});

it("status shows a rare fate, or a checksum, only when it matters", () => {
  const whole = { staged: 5, superseded: 0, published: 5, unexplained: 0, waiting: 0 };
  const describe = (trips, cents) => {
    const rows = [
      { measure: "trips", ...whole, ...trips },
      { measure: "cents_paid", ...whole, ...cents },
    ];
    return describeStatus({ ...NO_WAREHOUSE, reconciliations: { rows } });
  };
  expect(describe({}, {})).not.toMatch(/waiting|cents/);
  expect(describe({ waiting: 1 }, { unexplained: 2 })).toMatch(/waiting.*taxi trips.*cents paid.*- waiting: /s);
});

it("a test that blocks is still said to fail", () => {
  expect(describeVerdict({ name: "t", description: "No debts.", status: "fail", failures: 2 })).toBe(
    "t fails on 2 rows. The rule: No debts.",
  );
});

it("the summary says that its claims are simulated", async () => {
  expect(await project.value("select note from analytics.summary")).toMatch(/claims .* are simulated.* not real/);
});

it("an analysis's table begins with its finding, unless the project gave it another shape", async () => {
  const { stdout } = await project.run(["analyze", "street_change_outcomes"]);
  expect(stdout).toMatch(/│ change_type │ outcome │ verdict +│ cmf │ cmf_low │ cmf_high │ note +│ measure │/);
  await project.query("create view analytics.peak_times as select 1 as hour, 2 as own");
  const analyses = await withWarehouse(project.options, listAnalyses);
  expect(analyses.find(({ name }) => name === "peak_times").mainColumns).toBeUndefined();
});

it("the main columns of each analysis exist, and leave out neither its note nor the basis of its claims", () => {
  const listed = JSON.parse(readFileSync(join(packageRoot, "models/analytics/main-columns.json"), "utf8"));
  const { nodes } = readProject(project.dir, {});
  for (const [name, main] of Object.entries<string[]>(listed)) {
    const columns = nodes.get(name).columns.map((column) => column.name);
    expect(columns, name).toEqual(expect.arrayContaining(main));
    expect(main.includes("note"), name).toBe(columns.includes("note"));
    expect(main.includes("claims_basis"), name).toBe(main.some((column) => /claim(s$|_amount)/.test(column)));
  }
});
