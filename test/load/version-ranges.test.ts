import fc from "fast-check";
import { expect, it } from "vitest";
import { versionRanges } from "../../src/load/staging/version-ranges.js";
import { createProject } from "../support/project.js";
import { SEED } from "./support.js";

const project = await createProject();

it("gives the same set as one range for each id, across the edges of words", async () => {
  const edge = fc.constantFrom(0, 1, 62, 63, 64, 65, 127, 128);
  const run = fc.tuple(fc.oneof(edge, fc.nat(300)), fc.oneof(edge, fc.nat(3)));
  const property = fc.asyncProperty(fc.array(run, { maxLength: 12 }), async (runs) => {
    const places = runs.flatMap(([first, length]) => Array.from({ length }, (_, step) => first + step));
    const ids = `select (3::bigint << 32) + unnest('{${places}}'::int[]) as version_id`;
    const expected = `select coalesce(range_agg(int8range(version_id, version_id + 1)), '{}') from (${ids}) as ids`;
    expect(await project.value(versionRanges(ids))).toBe(await project.value(expected));
  });
  await fc.assert(property, { seed: SEED, numRuns: 50 });
});
