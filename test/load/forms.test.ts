import { gzipSync } from "node:zlib";
import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { parquetWriteBuffer } from "hyparquet-writer";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { detectWideEncoding, toUtf8 } from "../../src/input/load/files/decode.js";
import { withScratch } from "../../src/input/load/files/scratch.js";
import { recogniseText } from "../../src/input/load/formats/open-table.js";
import { Recogniser } from "../../src/input/load/mapping/recognise.js";
import { Assumptions } from "../../src/input/load/rows/assumptions.js";
import { startReading } from "../../src/input/load/rows/reading.js";
import { readSources } from "../../src/modelling/project/sources.js";
import { PROPERTY_RUNS } from "../support/project.js";
import { createLoadProject, SEED } from "./support.js";
import { zip } from "./zip.js";

const project = await createLoadProject();
const recogniser = new Recogniser(readSources(project.dir), "things");
const COLUMNS = ["thing_id", "seen_on", "seen_time", "label", "hurt", "weight", "zip"];

const thing = fc.record({
  thing_id: fc.integer({ min: 1, max: 9_999_999 }),
  seen_on: fc.integer({ min: 1, max: 28 }).map((day) => `2024-03-${String(day).padStart(2, "0")}`),
  seen_time: fc.option(fc.tuple(fc.nat(23), fc.integer({ min: 10, max: 59 })).map((parts) => parts.join(":"))),
  label: fc.option(
    fc.string({ unit: fc.constantFrom(..."ab\"',;|\t\n\\é€ "), maxLength: 4 }).map((text) => `x${text}y`),
  ),
  hurt: fc.option(fc.nat(30)),
  weight: fc.option(fc.integer({ min: -99_999, max: 99_999 }).map((number) => number / 100)),
  zip: fc.option(fc.constantFrom("01001", "11208")),
});
// The last row shows the order of dates and the decimal mark, which must then hold for the rows before it.
const LAST = { thing_id: 0, seen_on: "2024-03-31", seen_time: null, label: null, hurt: 1, weight: 0.5, zip: null };
const things = fc.uniqueArray(thing, { selector: (row) => row.thing_id, maxLength: 8 }).map((rows) => [...rows, LAST]);

const form = fc.record({
  format: fc.constantFrom(",", ";", "\t", "|", "array", "lines", "pretty", "wrapped"),
  columns: fc.shuffledSubarray(COLUMNS, { minLength: COLUMNS.length }),
  header: fc.constantFrom("lower", "upper"),
  date: fc.constantFrom("$1-$2-$3", "$2/$3/$1", "$3/$2/$1", "$3.$2.24", "$3-Mar-$1", "$1-$2-$3T00:00:00.000"),
  locale: fc.constantFrom(undefined, "en-US", "de-DE"),
  blank: fc.constantFrom("", "NA", "\\N", "NULL"),
  quoted: fc.boolean(),
  above: fc.constantFrom("", "Things, as of today\n\n", "sep=;\n"),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  hasLastLineEnd: fc.boolean(),
  encoding: fc.constantFrom("utf-8", "utf-16le", "utf-16be", "windows-1252"),
  addBOM: fc.boolean(),
});

function write(rows, form) {
  const header = form.columns.map((name) => (form.header === "upper" ? name.toUpperCase().replace("_", " ") : name));
  const spell = (name, value) => {
    if (name === "seen_on") return value.replace(/(\d+)-(\d+)-(\d+)/, form.date);
    return typeof value === "number" && form.locale ? value.toLocaleString(form.locale) : (value ?? form.blank);
  };
  const cells = rows.map((row) => form.columns.map((name) => spell(name, row[name])));
  const records = cells.map((row) =>
    Object.fromEntries(row.map((cell, index) => [header[index], cell]).filter(([, cell]) => cell !== "")),
  );
  const json = {
    array: JSON.stringify(records),
    lines: records.map((record) => JSON.stringify(record)).join("\n"),
    pretty: JSON.stringify(records, null, 2),
    wrapped: JSON.stringify({ meta: { tags: ["[", "data"] }, data: records, links: [{}] }, null, 1),
  };
  const text =
    json[form.format] ??
    form.above + stringify([header, ...cells], { delimiter: form.format, quoted: form.quoted, eof: false });
  const ended = (text + (form.hasLastLineEnd ? "\n" : "")).replaceAll("\n", form.lineEnd);
  return iconv.encode(ended, form.encoding, { addBOM: form.addBOM });
}

/** Reads bytes that arrive in chunks of these sizes, as far as the COPY data, without the line numbers. */
async function read(bytes, sizes = [bytes.length]) {
  async function* chunks() {
    for (let at = 0, index = 0; at < bytes.length; at += sizes[index++ % sizes.length]) {
      yield bytes.subarray(at, at + sizes[index % sizes.length]);
    }
  }
  const collect = async (parts) => {
    const all = [];
    for await (const part of parts) all.push(part);
    return Buffer.concat(all);
  };
  const text = () => toUtf8(chunks(), detectWideEncoding(bytes), () => {});
  const table = await recogniseText({ head: await collect(text()), read: text }, recogniser);
  return withScratch(async (scratch) => {
    for (let assumptions = Assumptions.initial(table.source, {}); ; assumptions = assumptions.revised()) {
      const { chunks, writer, findings } = await startReading(table, 1, assumptions, scratch);
      const copy = (await collect(chunks())).toString("hex");
      if (assumptions.revised()) continue;
      const rows = copy.replace(/(0000000400000001)00000004.{8}(0000000101)/g, "$1$2");
      return { copy, rows, loaded: writer.rowCount, rejected: findings.rejected.count };
    }
  });
}

const chunkSizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 5 });

it("reads any table to the same rows, in any form and cut anywhere", async () => {
  const property = fc.asyncProperty(things, form, chunkSizes, async (rows, form, sizes) => {
    const bytes = write(rows, form);
    const [clean, whole, cut] = [
      await read(Buffer.from(JSON.stringify(rows))),
      await read(bytes),
      await read(bytes, sizes),
    ];
    expect(whole).toMatchObject({ rows: clean.rows, loaded: rows.length, rejected: 0 });
    expect(cut).toEqual(whole);
  });
  await fc.assert(property, { seed: SEED, numRuns: 80 * PROPERTY_RUNS });
});

it("loads or rejects every row, whatever is dropped into them, and loads those left alone", async () => {
  const damage = fc.option(fc.tuple(fc.nat(30), fc.constantFrom('"', '""', ",", "\\", "\0", "\t", "x")), { freq: 2 });
  const property = fc.asyncProperty(fc.array(damage, { maxLength: 8 }), chunkSizes, async (damages, sizes) => {
    const rows = damages.map((damage, id) => {
      const row = id % 2 ? `${id},2024-03-31,Oak Street,1,x` : `${id},2024-03-31,"Elm, North",1,x`;
      return damage ? row.slice(0, damage[0]) + damage[1] + row.slice(damage[0]) : row;
    });
    const text = ["thing_id,seen_on,label,hurt,exact", ...rows, ...Array(9).fill("9,2024-03-31,,,")].join("\n");
    const { loaded, rejected } = await read(Buffer.from(text), sizes);
    expect(loaded + rejected).toBe(rows.length + 9);
    expect(rejected).toBeLessThanOrEqual(damages.filter(Boolean).length);
  });
  await fc.assert(property, { seed: SEED, numRuns: 140 * PROPERTY_RUNS });
});

function parquet(rows, codec, rowGroupSize = 3) {
  const types = { thing_id: "INT32", seen_on: "TIMESTAMP", hurt: "DOUBLE", weight: "FLOAT" };
  const columnData = COLUMNS.map((name) => ({
    name,
    type: types[name] ?? "STRING",
    data: rows.map((row) => (name === "seen_on" ? new Date(row[name]) : row[name])),
  }));
  return Buffer.from(parquetWriteBuffer({ columnData, codec, compressors: { GZIP: gzipSync }, rowGroupSize }));
}

it("stages the same records from any file, packed or not", async () => {
  const property = fc.asyncProperty(things, form, async (rows, form) => {
    await project.clear();
    const bytes = write(rows, form);
    expect(await project.load(bytes)).toMatchObject({ rowsRead: rows.length, recordsAdded: rows.length });
    expect(await project.current("weight")).toEqual(rows.map(({ weight }) => weight?.toString() ?? null));
    for (const content of [
      gzipSync(bytes),
      zip({ "a.csv": `${JSON.stringify(rows)} ` }),
      parquet(rows, "SNAPPY"),
      parquet(rows, "GZIP"),
    ]) {
      expect(await project.load(content)).toMatchObject({ rowsRead: rows.length, recordsUnchanged: rows.length });
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 4 });
});

it("keeps a large Parquet row group's columns in step", async () => {
  await project.clear();
  const rows = Array.from({ length: 20_000 }, (_, id) => ({ ...LAST, thing_id: id, label: `${id}` }));
  await project.load(parquet(rows, "SNAPPY", 17_000));
  const inStep = "select count(*)::int from staging.things where label = thing_id::text and line = thing_id + 1";
  expect(await project.value(inStep)).toBe(20_000);
});
