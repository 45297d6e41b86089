import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { inject } from "vitest";
import { packageRoot } from "../../src/common/package-root.js";
import { connect } from "../../src/db/client.js";
import { fileStem, readProjectFiles } from "../../src/modelling/project/files.js";
import { IgnoredKeys } from "../../src/modelling/project/ignored-keys.js";
import { readProperties } from "../../src/modelling/project/properties.js";
import { sortFiles } from "../../src/modelling/project/sort-files.js";
import { build } from "../../src/modelling/runner/build.js";

export const CLI = join(packageRoot, "dist", "cli", "main.js");

/** The folder of real public files, where there is one. Use it with `describe.skipIf(!REAL_DATA)`. */
export const REAL_DATA = process.env.ROADSAFE_REAL_DATA;

/** Multiplies the number of random cases in the slower property tests. */
export const PROPERTY_RUNS = Number(process.env.ROADSAFE_PROPERTY_RUNS ?? 1);

export function scratchDir() {
  return mkdtempSync(join(inject("server").scratch, "project "));
}

export async function queryUrl(url, sql, values?) {
  const client = await connect(url, "test");
  try {
    return (await client.query(sql, values)).rows;
  } finally {
    await client.end();
  }
}

/** Starts the real command. `done` gives its exit status and output. */
export function startCli(args, { input, ...options } = {}) {
  const child = spawn(process.execPath, [CLI, ...args], options);
  child.stdin.on("error", () => {}).end(input);
  const done = Promise.all([once(child, "exit"), text(child.stdout), text(child.stderr)]).then(
    ([[status], stdout, stderr]) => ({ status, stdout, stderr }),
  );
  return { child, done };
}

/** An empty database whose owner is no superuser, with defaults that would expose any reliance on them. */
export async function createDatabase() {
  const server = inject("server");
  const name = `${server.prefix}_${randomBytes(5).toString("hex")}`;
  const admin = await connect(server.url, "test");
  await admin.query(`create role ${name} login password '${name}'`);
  await admin.query(`create database ${name} owner ${name}`);
  await admin.query(`alter database ${name} set timezone = 'Asia/Kathmandu'`);
  await admin.query(`alter database ${name} set datestyle = 'SQL, DMY'`);
  await admin.end();
  const adminUrl = Object.assign(new URL(server.url), { pathname: name }).href;
  return { name, adminUrl, url: Object.assign(new URL(adminUrl), { username: name, password: name }).href };
}

/** A project folder holding `files`, with a database of its own. */
export async function createProject(files = {}) {
  const project = openProject(scratchDir(), await createDatabase());
  for (const [path, content] of Object.entries(files)) project.write(path, content);
  return project;
}

export function openProject(dir, database) {
  const warnings = [];
  const write = (path, content) => {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
    return join(dir, path);
  };
  const start = (args, options?) => startCli([...args, "--database-url", database.url], { cwd: dir, ...options });
  return {
    ...database,
    dir,
    write,
    /** What in-process calls that were given `options` have warned of. */
    warnings,
    options: {
      projectDir: dir,
      databaseUrl: database.url,
      reporter: { progress() {}, info() {}, warn: (message) => warnings.push(message) },
    },
    query: (sql, values?) => queryUrl(database.url, sql, values),
    /** The first column of the first row. */
    value: async (sql, values?) => Object.values((await queryUrl(database.url, sql, values))[0])[0],
    start,
    run: (args, options?) => start(args, options).done,
  };
}

/** Builds the project's own models, seeds and sources alone, which spares a test the packaged ones. */
export function buildOwn(project, options = {}) {
  const own = sortFiles(readProjectFiles(project.dir, /\.(sql|csv|yml)$/).filter((file) => !file.isPackaged));
  const { sources } = readProperties(
    own.properties.filter(({ path }) => path.startsWith("models/")),
    new IgnoredKeys(),
  );
  const select = [...own.models.map(fileStem), ...sources.keys()];
  return build({ ...project.options, select, dropRemoved: true, ...options });
}

/** Writes a file into the project folder and builds with it. */
export function buildWith(project, name, content, options = {}) {
  return build({ ...project.options, paths: [project.write(name, content)], ...options });
}

export function statusOf(result, model) {
  return result.models.find(({ name }) => name === model)?.status;
}
