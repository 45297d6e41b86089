import fc from "fast-check";
import { expect, it } from "vitest";
import { load } from "../../src/input/load/load.js";
import { unload } from "../../src/input/load/unload.js";
import { build } from "../../src/modelling/runner/build.js";
import { crashCsv } from "../support/crashes.js";
import { createProject, PROPERTY_RUNS } from "../support/project.js";
import { snapshot } from "../support/snapshot.js";
import { square, zonesGeoJson } from "../support/taxis.js";
import { isdCsv, RAIN, SNOW } from "../support/weather.js";

// Few ids and few values, so that files often repeat and correct each other.
const id = fc.integer({ min: 1, max: 8 });
const date = fc.constantFrom("2024-03-01", "2024-03-02", "2024-03-09", "2023-12-31");
const some = (row) => fc.array(fc.record(row), { minLength: 1, maxLength: 6 });
const csv = (header, rows) => [header, ...rows.map(Object.values), ""].join("\n");

const crashes = some({
  id,
  date,
  time: fc.constantFrom("0:00", "8:30", ""),
  borough: fc.constantFrom("BROOKLYN", ""),
  latitude: fc.constantFrom(40.62, 40.65, ""),
  street: fc.constantFrom("ALDER STREET", "ALDER ST", "BELT PARKWAY"),
  injured: fc.constantFrom(0, 2),
  vehicle2: fc.constantFrom("", "Bike", "Hovercraft"),
}).map(crashCsv);

const FILES = {
  crashes,
  weather: some({ date, sky: fc.constantFrom({}, RAIN, SNOW) }).map((reports) =>
    isdCsv(reports.map(({ date, sky }) => ({ DATE: `${date}T13:51:00`, ...sky }))),
  ),
  zones: fc
    .shuffledSubarray([40.61, 40.64], { minLength: 1 })
    .map((souths) =>
      zonesGeoJson(souths.map((south, index) => ({ id: 10 + index, polygons: [[square(-73.98, south)]] }))),
    ),
  streetChanges: some({ type: fc.constantFrom("Hump", "Signal"), date, latitude: fc.constantFrom(40.62, 40.65) }).map(
    (sites) =>
      csv(
        "type,date,latitude,longitude,name",
        sites.map((site) => ({ ...site, longitude: -73.97, name: "Site MARK" })),
      ),
  ),
  claims: some({ claim: fc.constantFrom("A", "B", "C"), id, amount: fc.constantFrom(100, 2500.5) }).map((claims) =>
    csv(
      "claim_id,collision_id,claim_amount,claim_status,days_to_close",
      claims.map((claim) => ({ ...claim, status: "CLOSED", days: 30 })),
    ),
  ),
};

const OUTSIDE_WRITES = [
  "truncate gold.fact_claims",
  "update gold.dim_location set borough = 'Atlantis'",
  "update gold.fact_collisions set persons_killed = 7",
  "delete from silver.collisions where collision_id % 2 = 0",
  "truncate gold.dim_time cascade",
  "drop table gold.dim_vehicle cascade",
  "truncate audit.builds restart identity cascade",
];

const step = (kind) =>
  fc.record({
    kind: fc.constant(kind),
    content: FILES[kind],
    replace: fc.constantFrom(false, false, true),
    unloads: fc.option(fc.nat(), { freq: 2 }),
    isBuilt: fc.constantFrom(true, true, false),
    write: fc.option(fc.constantFrom(...OUTSIDE_WRITES), { freq: 2 }),
  });

// Every sequence has each kind of file, in any order.
const KINDS = [...Object.keys(FILES), "crashes", "crashes", "crashes", "weather"];
const steps = fc.shuffledSubarray(KINDS, { minLength: KINDS.length }).chain((kinds) => fc.tuple(...kinds.map(step)));

it("any sequence of loads, replacements, unloads and outside writes gives what a fresh build gives", async () => {
  const property = fc.asyncProperty(steps, async (steps) => {
    const project = await createProject();
    const files = [];
    for (const [index, { kind, content, replace, unloads, isBuilt, write }] of steps.entries()) {
      if (unloads !== null && files.length > 2) {
        await unload({ ...project.options, target: files.splice(unloads % files.length, 1)[0].path });
      }
      // The blank lines make each file's bytes its own.
      const path = project.write(`${index}.${kind}`, content.replaceAll("MARK", index) + "\n".repeat(index));
      files.push({ path, kind, replace });
      await load({ ...project.options, paths: [path], replace });
      if (!isBuilt) continue;
      await build(project.options);
      if (write) await project.query(write);
    }
    await build(project.options);

    const standing = files.filter(
      ({ kind }, index) => !files.slice(index + 1).some((later) => later.kind === kind && later.replace),
    );
    const fresh = await createProject();
    await build({ ...fresh.options, paths: standing.map(({ path }) => path) });
    expect(await snapshot(project)).toEqual(await snapshot(fresh));
  });
  await fc.assert(property, { seed: 20120701, numRuns: PROPERTY_RUNS, endOnFailure: true });
}, 3_600_000);
