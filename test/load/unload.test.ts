import { rmSync } from "node:fs";
import fc from "fast-check";
import { beforeEach, expect, it } from "vitest";
import { PROPERTY_RUNS } from "../support/project.js";
import { createLoadProject, lines, SEED } from "./support.js";

const project = await createLoadProject();
beforeEach(project.clear);

const fileOf = (rows, mark = 0) =>
  lines("thing_id,seen_on,hurt,mark", ...rows.map(([id, hurt]) => `${id},2024-01-01,${hurt},${mark}`));

/** A narrow file lacks `hurt`. Rows without an id are of another day, so that they are not taken for those with one. */
const fileFor = ({ rows, isNarrow }, mark) =>
  lines(
    `thing_id,seen_on,${isNarrow ? "unused" : "hurt"},mark`,
    ...rows.map(([id, hurt]) => `${id},${id ? "2024-01-01" : `2024-02-0${isNarrow ? 3 : hurt + 1}`},${hurt},${mark}`),
  );

/** What staging must hold after these files: a later row wins, and rows without an id count by occurrence. */
function expectedState(files) {
  let known = new Map();
  for (const { rows, isNarrow, replace } of files) {
    const before = known;
    known = new Map(replace ? [] : before);
    const given = rows.map(([id, hurt]) => [id, isNarrow ? (before.get(id)?.[1] ?? "") : hurt]);
    for (const [index, row] of given.entries()) {
      const occurrence = given.slice(0, index).filter(([id, hurt]) => id === "" && hurt === row[1]).length;
      known.set(row[0] || `${row[1]}/${occurrence}`, row);
    }
  }
  return [...known.values()].map((row) => `(${row})`).sort();
}

it("leaves staging as if the load had never happened, in any interleaving", async () => {
  const rarely = fc.constantFrom(false, false, false, true);
  const row = fc.tuple(fc.constantFrom("1", "2", "3", ""), fc.nat(1));
  const file = fc.record({ rows: fc.array(row, { minLength: 1, maxLength: 6 }), isNarrow: rarely, replace: rarely });
  const step = fc.oneof({ arbitrary: file, weight: 2 }, { arbitrary: fc.nat(9), weight: 1 });
  const property = fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 14 }), async (steps) => {
    await project.clear();
    const loads = [];
    for (const [index, step] of steps.entries()) {
      if (step.rows) loads.push({ ...step, ...(await project.load(fileFor(step, index), { replace: step.replace })) });
      else if (loads.length > 0) await project.unload(loads.splice(step % loads.length, 1)[0].loadId);
      else continue;
      const [state] = await project.query(`
        select
          array(select (thing_id, hurt)::text from staging.things where is_current) as current,
          array(select load_id from audit.loads as l
                where rows_stored <> (select count(*) from staging.things where load_id = l.load_id)) as miscounted`);
      expect({ ...state, current: state.current.sort() }).toEqual({ current: expectedState(loads), miscounted: [] });
    }
  });
  await fc.assert(property, {
    seed: SEED,
    numRuns: 3 * PROPERTY_RUNS,
    endOnFailure: true,
  });
});

it("hands a full export's rows on to the next, and leaves nothing once all are gone", async () => {
  const exportOf = (day) => fileOf(Array.from({ length: 500 }, (_, id) => [id, id % 170 === day ? 1 : 0]));
  const [first, second] = [await project.load(exportOf(1)), await project.load(`${exportOf(2)}9,never,0,0\n`)];
  expect(await project.unload(first.loadId)).toMatchObject([{ rowsRemoved: 6, rowsHandedOver: 494 }]);
  expect(await project.value("select (count(*), sum(hurt))::text from staging.things where is_current")).toBe(
    "(500,3)",
  );
  await project.unload(second.loadId);
  for (const table of ["staging.things", "audit.loads", "audit.rejected_rows", "audit.repeated_rows"]) {
    expect(await project.query(`select from ${table}`)).toEqual([]);
  }
  expect(await project.query("select changed_values from audit.source_changes where is_unload")).toEqual(
    Array(2).fill({ changed_values: ["2024-01-01"] }),
  );
});

it("does not load a file that is still in data/raw again, unless it is named", async () => {
  project.write("data/raw/a.csv", fileOf([[1, 1]]));
  const correction = project.write("data/raw/b.csv", fileOf([[1, 2]]));
  await project.loadPaths([]);
  await project.loadPaths([]);
  expect(await project.current("hurt")).toEqual(["2"]);
  await project.unload("b.csv");
  await project.loadPaths([]);
  expect(await project.current("hurt")).toEqual(["1"]);
  await project.loadPaths([correction]);
  expect(await project.current("hurt")).toEqual(["2"]);
});

it("asks for an id when a name fits several loads", async () => {
  for (const hurt of [1, 2]) await project.load(fileOf([[1, hurt]]), { name: "daily.csv" });
  rmSync(project.write("daily.csv", ""));
  await expect(project.unload("daily.csv")).rejects.toThrow("Several loads match daily.csv");
  await expect(project.unload("other.csv")).rejects.toThrow("No load matches other.csv");
});
