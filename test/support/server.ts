import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { silentReporter } from "../../src/common/reporter.js";
import { connect } from "../../src/db/client.js";
import { prepareDataDir } from "../../src/db/embedded/data-dir.js";
import { withEmbeddedServer } from "../../src/db/embedded/lease.js";
import { createStateDir, stateDir } from "../../src/db/embedded/state-dir.js";

/** For a server that holds hundreds of tiny databases for a few minutes. */
const THROWAWAY_SETTINGS = `
  fsync = off
  full_page_writes = off
  shared_buffers = 128MB    # dropping or emptying a table searches all of them
  autovacuum_naptime = 1h   # it would visit every database once a minute
  scram_iterations = 1      # every query of a test logs in
`;

/** One real PostgreSQL for the whole run: the one named, else a container, else the embedded one. */
export default async function setup(project) {
  delete process.env.DATABASE_URL;
  const scratch = mkdtempSync(join(tmpdir(), "roadsafe-test-"));
  const named = process.env.ROADSAFE_TEST_DATABASE_URL;
  const server = named
    ? { url: named, stop() {} }
    : await (hasDockerEngine() ? container() : embedded(mkdtempSync(join(scratch, "server "))));
  const prefix = `roadsafe_test_${process.pid}`;
  project.provide("server", { url: server.url, scratch, prefix });
  return async () => {
    if (named) await dropLeftovers(named, prefix);
    await server.stop();
    rmSync(scratch, { recursive: true, force: true });
  };
}

function hasDockerEngine() {
  return spawnSync("docker", ["info"], { stdio: "ignore", timeout: 10_000 }).status === 0;
}

async function container() {
  const { PostgreSqlContainer } = await import("@testcontainers/postgresql");
  const started = await new PostgreSqlContainer("postgres:17").start();
  return { url: started.getConnectionUri(), stop: () => started.stop() };
}

async function embedded(projectDir) {
  const state = stateDir(projectDir);
  createStateDir(state);
  await prepareDataDir(state, silentReporter);
  appendFileSync(join(state.data, "postgresql.conf"), THROWAWAY_SETTINGS);
  return new Promise((resolve, reject) => {
    const running = withEmbeddedServer(
      projectDir,
      silentReporter,
      (url) => new Promise((release) => resolve({ url, stop: () => Promise.all([release(undefined), running]) })),
    ).catch(reject);
  });
}

async function dropLeftovers(url, prefix) {
  const client = await connect(url);
  const databases = await client.query("select datname from pg_database where starts_with(datname, $1)", [prefix]);
  for (const { datname } of databases.rows) await client.query(`drop database ${datname} with (force)`);
  const roles = await client.query("select rolname from pg_roles where starts_with(rolname, $1)", [prefix]);
  for (const { rolname } of roles.rows) await client.query(`drop role ${rolname}`);
  await client.end();
}
