import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { withMutex } from "../../src/db/embedded/processes.js";
import { createDatabase, openProject, scratchDir } from "./project.js";

/** A project whose `demo` folder and database hold the demo. All workers share one, so tests must only read. */
export async function demoProject() {
  const record = join(inject("server").scratch, "demo.json");
  await withMutex(`${record}.lock`, async () => {
    if (existsSync(record)) return;
    const [dir, database] = [scratchDir(), await createDatabase()];
    const demo = await openProject(dir, database).run(["demo", "demo"]);
    writeFileSync(record, JSON.stringify({ dir, database, demo }));
  });
  const { dir, database, demo } = JSON.parse(readFileSync(record, "utf8"));
  return { ...openProject(dir, database), demo };
}
