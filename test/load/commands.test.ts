import { gzipSync } from "node:zlib";
import { beforeEach, expect, it, vi } from "vitest";
import { connect } from "../../src/db/client.js";
import { createLoadProject, lines } from "./support.js";

const project = await createLoadProject();
beforeEach(project.clear);

const HEADER = "thing_id,seen_on,hurt";

it("loads standard input, reading it twice if need be, and unloads by id", async () => {
  const input = gzipSync(lines(HEADER, "1,01/02/2024,0", "2,13/02/2024,\x1b[2J"));
  const { status, stderr } = await project.run(["load", "-"], { input });
  expect([status, stderr]).toEqual([0, expect.stringContaining("2 rows of things (2 added, 0 changed, 0 unchanged)")]);
  expect(stderr).not.toContain("\x1b");
  expect(await project.current("seen_on")).toEqual(["2024-02-01", "2024-02-13"]);
  const id = await project.value("select load_id::text from audit.loads");
  expect((await project.run(["unload", id])).stdout).toContain("2 rows removed");
});

it("exits 2 on a refused file, without a stack trace", async () => {
  const { status, stderr } = await project.run(["load", project.write("empty.csv", "")]);
  expect([status, stderr]).toEqual([2, "error: empty.csv was refused: it is empty. Download or export it again.\n"]);
});

const BIG = lines(HEADER, ...Array.from({ length: 40_000 }, (_, id) => `${id},2024-01-31,1`));

it("leaves no part of a file when the process is killed, and completes it on the next run", async () => {
  await project.load(lines(HEADER, "0,2024-01-31,0"));
  // This lock holds the load up after its rows are in staging.
  const blocker = await connect(project.url);
  await blocker.query("begin; lock table audit.source_changes");
  const { child, done } = project.start(["load", project.write("big.csv", BIG)]);
  const waiting = "select from pg_locks where relation = 'audit.source_changes'::regclass and not granted";
  await vi.waitUntil(async () => (await blocker.query(waiting)).rowCount > 0, { timeout: 60_000 });
  child.kill("SIGKILL");
  await done;
  await blocker.end();
  expect(await project.current("hurt")).toEqual(["0"]);
  expect(await project.load(BIG)).toMatchObject({ recordsAdded: 39_999, recordsChanged: 1 });
});

it("reports a connection that is lost in mid-COPY, and leaves nothing", async () => {
  const cutter = await connect(project.url);
  let cut: Promise<unknown> | undefined;
  const progress = () => {
    cut ??= cutter.query(
      "select pg_terminate_backend(pid) from pg_stat_activity where usename = user and pid <> pg_backend_pid()",
    );
  };
  const loading = project.load(BIG, { reporter: { ...project.options.reporter, progress } });
  await expect(loading).rejects.toMatchObject({ exitCode: 3 });
  await cut;
  await cutter.end();
  expect(await project.query("select from audit.loads")).toEqual([]);
});
