import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { build } from "../../src/build/build.js";
import { load } from "../../src/load/load.js";
import { unload } from "../../src/load/unload.js";
import { crashCsv, manyCrashes } from "../support/crashes.js";
import { buildOwn, buildWith, createProject, queryUrl, REAL_DATA, statusOf } from "../support/project.js";
import { snapshot } from "../support/snapshot.js";

// Few ids and few values, so that files often repeat and correct each other.
const crash = fc.record({
  id: fc.integer({ min: 1, max: 8 }),
  date: fc.constantFrom("2024-03-01", "2024-03-02", "2024-03-09", "2023-12-31"),
  time: fc.constantFrom("0:00", "8:30", ""),
  street: fc.constantFrom("ALDER STREET", "ALDER ST", "BELT PARKWAY"),
  injured: fc.constantFrom(0, 2),
  vehicle2: fc.constantFrom("", "Bike", "Hovercraft"),
});
const step = fc.record({
  crashes: fc.array(crash, { minLength: 1, maxLength: 6 }),
  unloads: fc.option(fc.nat(), { freq: 2 }),
  isBuilt: fc.constantFrom(true, true, false),
});

it("any sequence of loads, corrections and unloads gives what a fresh build gives", async () => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 7, maxLength: 7 }), async (steps) => {
    const project = await createProject();
    const paths = [];
    for (const [index, { crashes, unloads, isBuilt }] of steps.entries()) {
      if (unloads !== null && paths.length > 1) {
        await unload({ ...project.options, target: paths.splice(unloads % paths.length, 1)[0] });
      }
      // The blank lines make each file's bytes its own.
      paths.push(project.write(`${index}.csv`, crashCsv(crashes) + "\n".repeat(index)));
      await load({ ...project.options, paths: paths.slice(-1) });
      if (isBuilt) await build(project.options);
    }
    await build(project.options);
    const fresh = await createProject();
    await build({ ...fresh.options, paths });
    expect(await snapshot(project)).toEqual(await snapshot(fresh));
  });
  await fc.assert(property, {
    seed: 20120701,
    numRuns: Number(process.env.ROADSAFE_PROPERTY_RUNS ?? 3),
    endOnFailure: true,
  });
});

it("touches only what changed, and follows a changed seed and variable", async () => {
  const project = await createProject();
  await buildWith(project, "first.csv", crashCsv(manyCrashes(100)));
  const untouched = () => project.value("select xmin::text from gold.fact_collisions where collision_id = 50");
  const before = await untouched();

  const daily = await buildWith(project, "day.csv", crashCsv([{ id: 7, killed: 1 }, { id: 101 }]));
  expect(
    ["collisions", "dim_location", "fact_collisions", "fact_claims", "dim_weather"].map((name) =>
      statusOf(daily, name),
    ),
  ).toEqual([...Array(4).fill("incremental"), "skipped"]);
  expect(await untouched()).toBe(before);
  expect(new Set((await build(project.options)).models.map(({ status }) => status))).toEqual(new Set(["skipped"]));

  const files = {
    "seeds/vehicle_classes.csv": "priority,vehicle_class,pattern\n1,Car,SEDAN|TAXI\n",
    "roadsafe.yml": "vars: {claims_seed: it's}",
  };
  for (const [path, text] of Object.entries(files)) project.write(path, text);
  const claims = () => project.value("select sum(claim_amount) from gold.fact_claims");
  const oldClaims = await claims();
  await build(project.options);
  expect(await claims()).not.toBe(oldClaims);
  expect(await project.value("select vehicle_type_name from gold.dim_vehicle where vehicle_type_code = 'TAXI'")).toBe(
    "Car",
  );
  const fresh = await createProject(files);
  await build({ ...fresh.options, paths: ["first.csv", "day.csv"].map((name) => join(project.dir, name)) });
  expect(await snapshot(project)).toEqual(await snapshot(fresh));
});

it("tests that passed before still catch a bad new row, and a parent that went away", async () => {
  const project = await createProject({
    "seeds/watched.csv": "collision_id\n3\n",
    "models/hurt.sql": `{{ config(materialized='incremental', unique_key='collision_id', follows={'collisions': 'collision_id'}) }}
      select collision_id, persons_injured, on_street_name from {{ ref('collisions') }} where persons_injured > 0`,
    "models/hurt.yml": `
models:
  - name: hurt
    columns:
      - {name: collision_id, constraints: [{type: primary_key}]}
      - {name: persons_injured, tests: [accepted_values: {values: [1, 2], severity: warn}]}
      - {name: on_street_name, tests: [unique: {severity: warn}]}
seeds:
  - {name: watched, columns: [{name: collision_id, tests: [relationships: {to: ref('hurt'), field: collision_id, severity: warn}]}]}`,
    "tests/few_hurt.sql":
      "{{ config(severity='warn', follows={'hurt': 'collision_id'}) }} select * from {{ ref('hurt') }} where persons_injured > 5",
  });
  const warned = async (name, crashes) =>
    (await buildWith(project, name, crashCsv(crashes), { select: ["+hurt", "watched"] })).tests
      .filter(({ status }) => status === "warn")
      .map((test) => test.name)
      .sort();
  expect(
    await warned("1.csv", [
      { id: 1, injured: 1 },
      { id: 3, injured: 2, street: "ELM ST" },
    ]),
  ).toEqual([]);
  expect(await warned("2.csv", [{ id: 2, injured: 9 }, { id: 3 }])).toEqual([
    "accepted_values_hurt_persons_injured",
    "few_hurt",
    "relationships_watched_collision_id",
    "unique_hurt_on_street_name",
  ]);
  expect(await warned("3.csv", [{ id: 2 }, { id: 3, injured: 1, street: "OAK ST" }])).toEqual([]);
});

it("publishes a bulk change as a superuser with its keys intact", async () => {
  const project = await createProject();
  const options = { databaseUrl: project.adminUrl };
  const asAdmin = (sql) => queryUrl(project.adminUrl, sql);
  await buildWith(project, "small.csv", crashCsv([{ id: 1, street: "GONE ST" }]), options);
  await buildWith(project, "large.csv", crashCsv(manyCrashes(20_001)), options);
  expect(await asAdmin(`select count(*) from gold.icbc_view where "YEAR" = 2024 and "BOROUGH" = 'Brooklyn'`)).toEqual([
    { count: "20001" },
  ]);
  await expect(asAdmin("delete from gold.dim_location")).rejects.toThrow(/violates foreign key/);
});

describe.skipIf(!REAL_DATA)("on real files", () => {
  it("an early snapshot and then the whole month equal the month alone", async () => {
    const file = (name) => [join(REAL_DATA, "nyc-crashes", name)];
    const [stepwise, atOnce] = [await createProject(), await createProject()];
    await build({ ...stepwise.options, paths: file("portal_2022-01_early.csv") });
    await stepwise.query("create table old_places as select * from gold.dim_location");
    const { loads } = await build({ ...stepwise.options, paths: file("portal_2022-01.csv") });
    await build({ ...atOnce.options, paths: file("portal_2022-01.csv") });
    expect(loads[0]).toMatchObject({ recordsAdded: 1428, recordsChanged: 26 });
    expect(await snapshot(stepwise)).toEqual(await snapshot(atOnce));
    expect(await stepwise.query("table old_places except table gold.dim_location")).toEqual([]);
  });
});

it("stays incremental while a looked-up dimension only grows", async () => {
  const project = await createProject({
    "models/classes.sql": `{{ config(materialized='incremental', unique_key='collision_id',
        follows={'fact_collisions': 'collision_id'}, looks_up='dim_vehicle') }}
      select collision_id, vehicle_type_name
      from {{ ref('fact_collisions') }} join {{ ref('dim_vehicle') }} on vehicle_key = primary_vehicle_key`,
  });
  const select = ["+classes"];
  const classes = () => project.value("select array_agg(vehicle_type_name order by collision_id) from gold.classes");
  await buildWith(project, "1.csv", crashCsv([{ id: 1 }]), { select });
  const grown = await buildWith(project, "2.csv", crashCsv([{ id: 2, vehicle1: "Taxi" }]), { select });
  expect([statusOf(grown, "classes"), await classes()]).toEqual(["incremental", ["Sedan", "Taxi"]]);
  project.write("seeds/vehicle_classes.csv", "priority,vehicle_class,pattern\n1,Car,SEDAN|TAXI\n");
  const changed = await build({ ...project.options, select });
  expect([statusOf(changed, "classes"), await classes()]).toEqual(["built", ["Car", "Car"]]);
});

it("keeps running totals from the changed rows alone, and drops a group that empties", async () => {
  const project = await createProject({
    "seeds/hurt.csv": "id,place,people\n1,a,1\n2,a,2\n3,b,0\n4,c,5\n",
    "seeds/hurt.yml": "seeds: [{name: hurt, columns: [{name: id, constraints: [{type: primary_key}]}]}]",
    "models/totals.sql": `{{ config(materialized='incremental', unique_key='place', follows={'hurt': 'place'}, adds_up=true) }}
      select count(*) as crashes, place, sum(people) as people from {{ ref('hurt') }} group by place`,
  });
  await buildOwn(project);
  project.write("seeds/hurt.csv", "id,place,people\n1,a,1\n2,d,0\n4,c,7\n5,a,3\n");
  expect(statusOf(await buildOwn(project), "totals")).toBe("incremental");
  expect(await project.value("select array_agg(totals::text order by place) from gold.totals")).toEqual([
    "(2,a,4)",
    "(1,c,7)",
    "(1,d,0)",
  ]);
});

it("keeps a warning's count right as its rows come and go", async () => {
  const project = await createProject();
  const odd = (id) => ({ id, injured: 2, motoristsInjured: 1 });
  const count = async (name, crashes) =>
    (await buildWith(project, name, crashCsv(crashes), { select: ["collisions"] })).tests.find(
      (test) => test.name === "totals_match_their_parts",
    ).failures;
  expect(await count("1.csv", [odd(1), odd(2), { id: 3 }])).toBe(2);
  expect(await count("2.csv", [{ id: 1 }, { ...odd(2), time: "9:00" }, odd(3), odd(4)])).toBe(3);
});

it("catches up on rows that a partial build made before their dimension had them", async () => {
  const project = await createProject({
    "seeds/crashes.csv": "id,code\n1,a\n",
    "models/codes.sql": `{{ config(materialized='table') }} select distinct code, upper(code) as name from {{ ref('crashes') }}`,
    "models/named.sql": `{{ config(materialized='incremental', unique_key='id', follows={'crashes': 'id'}, looks_up='codes') }}
      select id, name from {{ ref('crashes') }} left join {{ ref('codes') }} using (code)`,
    "models/codes.yml": "models: [{name: codes, columns: [{name: code, constraints: [{type: primary_key}]}]}]",
  });
  await buildOwn(project);
  project.write("seeds/crashes.csv", "id,code\n1,a\n2,b\n");
  await buildOwn(project, { select: ["crashes", "named"] });
  await buildOwn(project);
  expect(await project.value("select array_agg(name order by id) from gold.named")).toEqual(["A", "B"]);
});
