import { beforeAll, expect, it } from "vitest";
import { build } from "../../src/build/build.js";
import { testsThatCannotFail } from "../support/break.js";
import { createProject } from "../support/project.js";
import { simulatedCity } from "../support/simulated-city.js";

// Example 9.3 of Hauer (1997), whose Var(ω) is 0.003 above the default.
const HAUER = `
  with prediction as (
    select
      173 * {{ comparison_ratio(897, 870) }} as expected,
      1.0 / 173 + {{ comparison_variance(897, 870) }} + 0.003 as spread
  )
  select expected, expected ^ 2 * spread as variance, {{ modification_factor_columns(144, 'expected', 'expected ^ 2 * spread') }}
  from prediction`;

const feature = (name, date, type, coordinates) => ({
  type: "Feature",
  properties: { name, type: "Shapes", date },
  geometry: { type, coordinates },
});

// The simulated corners stand 0.004 degrees of latitude apart, from 40.6 north and 73.99 west.
const SHAPES = [
  feature("first", "2019-06-10", "Point", [-73.99, 40.6]),
  feature("second", "2019-06-10", "Point", [-73.99, 40.6042]),
  feature("multipoint", "2019-06-11", "MultiPoint", [
    [-73.99, 40.6],
    [-73.99, 40.604],
  ]),
  feature("line", "2019-06-11", "MultiLineString", [
    [
      [-73.9902, 40.599],
      [-73.9902, 40.605],
    ],
  ]),
  feature("out of reach", "2019-06-10", "Point", [-73.99, 40.6003]),
  feature("too early", "2018-02-01", "Point", [-73.99, 40.608]),
  feature("undated", "1899-12-30", "Point", [-73.99, 40.612]),
  feature("elsewhere", "2019-06-10", "Point", [-142.8, -90]),
];

let project;
beforeAll(async () => {
  project = await createProject({
    ...simulatedCity(1),
    "data/raw/shapes.geojson": JSON.stringify({ type: "FeatureCollection", features: SHAPES }),
    "models/hauer.sql": HAUER,
  });
  await build(project.options);
});

const numbers = (row) => Object.fromEntries(Object.entries(row).map(([key, value]) => [key, Number(value)]));
const typeNamed = async (name) =>
  numbers(
    (await project.query("select * from analytics.street_change_effects_by_type where change_type = $1", [name]))[0],
  );
const siteNamed = async (name) =>
  (await project.query("select * from analytics.street_change_effects where site_name = $1", [name]))[0];

it("gives Hauer's answer for the comparison-group step", async () => {
  const answer = numbers((await project.query("select * from gold.hauer"))[0]);
  expect(answer.expected).toBeCloseTo(167.606, 3);
  expect(answer.variance).toBeCloseTo(380.49, 2);
  expect(answer).toMatchObject({ cmf: 0.8477, cmf_standard_error: 0.1197 });
});

it("recovers a planted 30% reduction, which the naive ratio overstates", async () => {
  const { cmf_low, cmf_high, naive_ratio } = await typeNamed("Works");
  expect(cmf_low).toBeLessThan(0.7);
  expect(cmf_high).toBeGreaterThan(0.7);
  expect(cmf_high).toBeLessThan(1);
  expect(naive_ratio).toBeLessThan(0.35);
});

it("finds no effect where none was planted, while the naive ratio is fooled by more than the trend", async () => {
  const { cmf_low, cmf_high, naive_ratio } = await typeNamed("Does nothing");
  expect(cmf_low).toBeLessThan(1);
  expect(cmf_high).toBeGreaterThan(1);
  expect(naive_ratio).toBeLessThan(0.47);
});

it("gathers the crashes near points and lines, in equal windows, and pools each crash once", async () => {
  const [first, second, multipoint, line] = await Promise.all(["first", "second", "multipoint", "line"].map(siteNamed));
  const both = first.crashes_before + second.crashes_before;
  expect(Math.min(first.crashes_before, second.crashes_before)).toBeGreaterThan(0);
  expect([multipoint.crashes_before, line.crashes_before, line.window_months]).toEqual([both, both, 17]);
  expect(await typeNamed("Shapes")).toMatchObject({ sites: 8, sites_studied: 2, crashes_before: both });
});

it.each([
  ["out of reach", "may not cover this area"],
  ["too early", "too few months"],
  ["undated", "no usable date"],
  ["elsewhere", "no point or line in New York"],
])("says why the site %s cannot be judged", async (name, why) => {
  expect(await siteNamed(name)).toMatchObject({
    crashes_after: null,
    cmf: null,
    verdict: "not enough data",
    note: expect.stringContaining(why),
  });
});

it("has no data test that cannot fail", async () => {
  const damage = {
    street_changes_have_a_date_and_place: "update gold.street_change_sites set installed_on = null",
    street_changes_reconcile: "update audit.reconciliation_street_changes set unexplained = 1",
  };
  const isOurs = ({ file }) => /\/safety\/|reconciliation_street_changes/.test(file.path);
  expect(await testsThatCannotFail(project, damage, isOurs)).toEqual([]);
});
