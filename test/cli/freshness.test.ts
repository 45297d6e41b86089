import { beforeAll, expect, it } from "vitest";
import { withWarehouse } from "../../src/db/warehouse.js";
import { load } from "../../src/input/load/load.js";
import { checkFreshness } from "../../src/output/status/freshness.js";
import { createProject } from "../support/project.js";

const SOURCES = `
sources:
  - name: shop
    schema: public
    loaded_at_field: seen_at
    freshness:
      warn_after: { count: 12, period: hour }
      error_after: { count: 3, period: day }
    tables:
      - { name: fresh, identifier: orders }
      - { name: stale, identifier: orders, freshness: { filter: hours > 1 } }
      - { name: ancient, identifier: orders, config: { loaded_at_query: "select min(seen_at) from {{ this }};" } }
      - { name: empty, identifier: orders, freshness: { filter: "false" } }
      - { name: exempt, identifier: orders, freshness: null }
      - { name: missing }
  - name: staging
    tables:
      - name: counts
        freshness: { warn_after: { count: 1, period: day } }
        load: { key: [counter] }
        columns:
          - { name: counter, data_type: text, load: { required: true } }
          - { name: bicycles, data_type: integer }
`;

let project;
beforeAll(async () => {
  project = await createProject({ "models/sources.yml": SOURCES });
  await project.query(`create table orders as
    select hours, now() - hours * interval '1 hour' as seen_at from unnest(array[1, 13, 100]) as hours`);
  await load({ ...project.options, paths: [project.write("counts.csv", "counter,bicycles\nA,1\n")] });
});

const statuses = async (select?) => {
  const results = await withWarehouse(project.options, (warehouse) => checkFreshness(warehouse, { select }));
  return Object.fromEntries(results.map(({ source, status }) => [source, status]));
};

it("holds each source to its limits", async () => {
  expect(await statuses(["source:shop"])).toEqual({
    "shop.fresh": "pass",
    "shop.stale": "warn",
    "shop.ancient": "error",
    "shop.empty": "error",
    "shop.missing": "error",
  });
});

it("takes the age of a loaded source with no such column from its last load", async () => {
  expect(await statuses(["source:staging"])).toEqual({ "staging.counts": "pass" });
  await project.query("update audit.loads set loaded_at = loaded_at - interval '25 hours'");
  expect(await statuses(["source:staging"])).toEqual({ "staging.counts": "warn" });
});

it("fails the command only past error_after, and never fails status", async () => {
  const [warned, failed, status] = await Promise.all([
    project.run(["source", "freshness", "-s", "source:shop.stale"]),
    project.run(["source", "freshness"]),
    project.run(["status"]),
  ]);
  expect([warned.status, failed.status, status.status]).toEqual([0, 1, 0]);
  expect(warned.stdout).toMatch(/^shop.stale is stale: its newest data is 13 hours old, from .* UTC\./);
  expect(warned.stdout).toContain("It counts as stale after 12 hours, and as too stale after 3 days.");
  expect(failed.stdout).toContain('shop.missing could not be checked: relation "public.missing" does not exist');
  expect(status.stdout).toMatch(/Stale sources\n(- .*\n)*- shop.ancient is too stale: its newest data is 4 days old/);
  expect(status.stdout).not.toContain("shop.fresh");
});
