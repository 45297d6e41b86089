import { createReadStream, createWriteStream, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { writeDemoFiles } from "../dist/starters/demo/write-demo-files.js";

const DAY_ROWS = 300;
const FIRST_DAY = Date.UTC(2012, 6, 1);
const DAYS = 5094;

/** The crash file, and from it a tenth, one more day, and a fresh export with one row in a thousand changed. */
export async function prepareFiles(dir, givenFile, rowCount) {
  const path = (name) => join(dir, `${name}.csv`);
  const demo = join(dir, "demo");
  if (!givenFile) await writeDemoFiles(demo);
  const full = !givenFile || givenFile.endsWith(".gz") ? path("full") : givenFile;
  if (!givenFile) await write(full, generateCrashes(demo, rowCount));
  else if (full !== givenFile) await pipeline(createReadStream(givenFile), createGunzip(), createWriteStream(full));
  let rows = -1;
  let lastDate = 0;
  for await (const line of linesOf(full)) {
    const [, month, day, year] = line.match(/^"?(\d\d)\/(\d\d)\/(\d{4})/) ?? [];
    if (year) lastDate = Math.max(lastDate, Date.UTC(year, month - 1, day));
    rows++;
  }
  if (lastDate === 0) throw new Error(`${givenFile} is not New York's export: its rows do not begin with MM/DD/YYYY.`);
  const nextDay = (lastDate - FIRST_DAY) / 86_400_000 + 1;

  const tenth = await write(path("tenth"), edit(full, Math.round(rows / 10)));
  const day = await write(
    path("day"),
    edit(full, DAY_ROWS, 1, (row, number) => ({
      ...row,
      COLLISION_ID: 900_000_000 + number,
      "CRASH DATE": usDate(nextDay),
      // As on a real day, some crashes are where none has been before.
      LATITUDE: number % 10 === 0 && Number(row.LATITUDE) ? (Number(row.LATITUDE) + 3e-6).toFixed(7) : row.LATITUDE,
    })),
  );
  const changed = await write(
    path("changed"),
    edit(full, rows, 1000, (row) => ({
      ...row,
      "NUMBER OF PERSONS INJURED": Number(row["NUMBER OF PERSONS INJURED"]) + 1,
    })),
  );
  return { full, tenth, day, changed, rows, bytes: statSync(full).size };
}

function linesOf(path) {
  return createInterface({ input: createReadStream(path), crlfDelay: Number.POSITIVE_INFINITY });
}

async function write(path, lines) {
  async function* inBatches() {
    let batch = "";
    for await (const line of lines) {
      batch += line;
      if (batch.length < 1 << 20) continue;
      yield batch;
      batch = "";
    }
    yield batch;
  }
  await pipeline(inBatches, createWriteStream(path));
  return path;
}

/** The first `count` rows, with `change` applied to one in `every`. Rows must be one to a line. */
async function* edit(path, count, every, change) {
  let columns;
  let number = 0;
  for await (const line of linesOf(path)) {
    columns ??= parse(line, { bom: true })[0];
    const isChanged = change && number > 0 && number % every === 0;
    yield isChanged ? stringify([change(parse(line, { columns })[0], number)], { columns }) : `${line}\n`;
    if (number++ === count) return;
  }
}

function usDate(day) {
  return new Date(FIRST_DAY + day * 86_400_000).toISOString().replace(/(\d+)-(\d+)-(\d+).*/, "$2/$3/$1");
}

/** The demo's crashes over and over, with new ids, dates over fourteen years, and some hundred thousand positions. */
function* generateCrashes(demo, count) {
  const name = readdirSync(demo).find((file) => file.startsWith("demo_crashes"));
  // The peers check no values, so the demo's unreadable ones are left out.
  const isClean = (row) =>
    /^(1?\d|2[0-3]):[0-5]\d$/.test(row["CRASH TIME"]) &&
    Object.entries(row).every(([column, value]) => !/^NUMBER|TUDE/.test(column) || /^(\d*|-?\d+\.\d+)$/.test(value));
  const pool = parse(readFileSync(join(demo, name)), { columns: true }).filter(isClean);
  const dates = Array.from({ length: DAYS }, (_, day) => usDate(day));
  yield stringify([Object.keys(pool[0])]);
  for (let id = 1; id <= count; id++) {
    const row = pool[id % pool.length];
    const shift = (Math.floor(id / pool.length) % 20) * 1e-5;
    const LATITUDE = Number(row.LATITUDE) ? (Number(row.LATITUDE) + shift).toFixed(6) : row.LATITUDE;
    yield stringify([Object.values({ ...row, "CRASH DATE": dates[(id * 7919) % DAYS], LATITUDE, COLLISION_ID: id })]);
  }
}
