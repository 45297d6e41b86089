import { createHash } from "node:crypto";
import { join } from "node:path";
import { beforeEach, describe, expect, it } from "vitest";
import { createLoadProject, lines, THINGS } from "./support.js";
import { zip } from "./zip.js";

const project = await createLoadProject();
beforeEach(project.clear);

const HEADER = "thing_id,seen_on,hurt";
const sha256 = (content) => createHash("sha256").update(content).digest("hex");
const changes = () => project.query("select is_unload, changed_values from audit.source_changes order by change_id");

describe("the ledger", () => {
  it("accounts for every row, and loads the same bytes once", async () => {
    const content = lines(HEADER, "1,2024-01-31,1", "2,never,5", "3,2024-01-02,many", "1,2024-01-30,2");
    const { loadId } = await project.load(content, { name: "a.csv" });
    expect(await project.load(content, { name: "copy.csv" })).toMatchObject({ status: "skipped", loadId });
    expect(await project.query("select * from audit.loads")).toMatchObject([
      {
        source: "things",
        file_name: "a.csv",
        sha256: sha256(content),
        rows_read: 4,
        rows_loaded: 3,
        rows_rejected: 1,
        records_added: 2,
        rows_stored: 3,
        first_date: "2024-01-02",
        last_date: "2024-01-31",
      },
    ]);
    expect(await project.current("record_id, hurt, line")).toEqual(["(3,,4)", "(1,2,5)"]);
    expect(await project.rejected()).toEqual([{ line: 3, reason: 'seen_on "never" is not a date', raw: "2,never,5" }]);
    expect(await project.query("select line, column_name, value from audit.unreadable_values")).toEqual([
      { line: 4, column_name: "hurt", value: "many" },
    ]);
  });

  it.each([
    [[8, 9, 15, 16], 4],
    [[7, 7 + 2 ** 26, 7 + 2 ** 32], 3],
    [[7, 7 + 2 ** 26, 8, 8], 3],
    [[-1, 2 ** 31, -1], 2],
    [[2 ** 40 + 5, 6, 2 ** 40 + 5], 2],
  ])("finds in a first file with the ids %j %i records", async (ids, records) => {
    const rows = ids.map((id, hurt) => `${id},2024-01-01,${hurt}`);
    expect(await project.load(lines(HEADER, ...rows))).toMatchObject({ recordsAdded: records });
    expect(await project.current("thing_id")).toHaveLength(records);
  });

  it("stores only what changed, and lists the old and new changes_by values", async () => {
    await project.load(lines(HEADER, "1,2024-01-01,0", "2,2024-01-02,0", "3,2024-01-03,0"));
    const second = await project.load(lines(HEADER, "1,2024-01-01,0", "2,2024-02-02,0", "4,2024-01-04,0"));
    expect(second).toMatchObject({ recordsAdded: 1, recordsChanged: 1, recordsUnchanged: 1, rowsStored: 2 });
    const third = await project.load(lines(HEADER, "4,2024-01-04,0"));
    expect(third).toMatchObject({ recordsUnchanged: 1, rowsStored: 0 });
    expect(await project.current("thing_id")).toEqual(["1", "3", "2", "4"]);
    const [first, later, ...others] = await changes();
    expect([first.changed_values, others]).toEqual([null, []]);
    expect(later.changed_values.sort()).toEqual(["2024-01-02", "2024-01-04", "2024-02-02"]);
  });

  it("lets a record's last row decide, in an export where few rows differ", async () => {
    const row = (id, hurt) => `${id},2024-01-01,${hurt}`;
    const rows = Array.from({ length: 500 }, (_, id) => row(id, 0));
    await project.load(lines(HEADER, ...rows));
    const second = await project.load(lines(HEADER, row(7, 1), ...rows, row(64, 2), row(900, 3)));
    expect(second).toMatchObject({ recordsAdded: 1, recordsChanged: 1, recordsUnchanged: 499 });
    const hurt = await project.query("select thing_id::int, hurt from staging.things where is_current and hurt > 0");
    expect(Object.fromEntries(hurt.map(Object.values))).toEqual({ 64: 2, 900: 3 });
  });

  it("notices a large file that was rewritten at the same size", async () => {
    const content = (hurt) => lines(`${HEADER},ignored`, `1,2024-01-01,${hurt},${"x".repeat(2 ** 22)}`);
    await project.load(content(1), { name: "big.csv" });
    expect(await project.loadPaths([join(project.dir, "big.csv")])).toMatchObject([{ status: "skipped" }]);
    expect(await project.load(content(2), { name: "big.csv" })).toMatchObject({ recordsChanged: 1 });
  });

  it("loads arguments in order and folders and archives by name, passing over notes and hidden files", async () => {
    const version = (hurt) => lines(HEADER, `1,2024-01-01,${hurt}`);
    const files = {
      "b.csv": version(2),
      "a.txt": version(1),
      "README.md": "# Notes",
      ".a.csv": "x",
      "c.csv.part": "x",
    };
    for (const [name, content] of Object.entries(files)) project.write(`drop/${name}`, content);
    const archive = project.write("a.zip", zip({ "z.csv": version(4), "y.csv": version(3), "__MACOSX/y.csv": "x" }));
    const results = await project.loadPaths([join(project.dir, "drop"), archive]);
    expect(results.map(({ file }) => file)).toEqual(["a.txt", "b.csv", "a.zip/y.csv", "a.zip/z.csv"]);
    expect(await project.current("hurt")).toEqual(["4"]);
    expect(await project.unload(archive)).toHaveLength(2);
    expect(await project.current("hurt")).toEqual(["2"]);
  });

  it("never mixes demo data with real data", async () => {
    const [demo, real] = [lines(HEADER, "1,2024-01-01,0"), lines(HEADER, "2,2024-01-01,0")];
    project.write("demo/.demo-files", lines(sha256(demo)));
    const paths = [project.write("demo/made-up.csv", demo), project.write("demo/real.csv", real)];
    await expect(project.loadPaths(paths)).rejects.toThrow("real.csv was refused: it is real data");
    await project.loadPaths([paths[0]]);
    expect(await project.value("select is_demo from audit.loads")).toBe(true);
    await expect(project.loadPaths([paths[1]])).rejects.toThrow("it is real data");
    await project.unload(paths[0]);
    await project.loadPaths([paths[1]]);
    await expect(project.loadPaths([paths[0]])).rejects.toThrow("it is made-up demo data");
  });
});

describe("rows without a key", () => {
  it("keeps identical ones apart, and knows them again in another format", async () => {
    await project.load(lines("seen_on,label,hurt", "2024-01-31,Oak,1", "2024-01-31,Oak,1"));
    const row = { hurt: 1, weight: null, label: "Oak", seen_on: "1/31/2024" };
    const again = await project.load(JSON.stringify([row, row, row]));
    expect(again).toMatchObject({ recordsUnchanged: 2, recordsAdded: 1 });
    // These ids are in users' warehouses. They must never change.
    expect(await project.current("record_id")).toMatchInlineSnapshot(`
      [
        "-6630795334154670836",
        "-8414190571626272855",
        "-2114181749648573944",
      ]
    `);
  });

  it("derives a lasting id from a text key", async () => {
    await project.load(lines("claim_id,claim_amount,collision_id,claim_status", "C-1,10.50,7,"));
    expect(await project.current("record_id, row_hash", "claims")).toMatchInlineSnapshot(`
      [
        "(1681979928285022118,4285875957582392033)",
      ]
    `);
  });

  it.each([
    ["first", ["", "1"]],
    ["second", ["1", ""]],
  ])("warns of overlapping dates when their file comes %s", async (_, [first, second]) => {
    await project.load(lines(HEADER, `${first},2024-01-15,0`), { name: "one.csv" });
    await project.load(lines(HEADER, `${second},2024-03-15,0`));
    expect(project.warnings).toEqual([]);
    await project.load(lines(HEADER, `${second},2024-01-01,0`, `${second},2024-02-01,0`));
    expect(project.warnings.join()).toContain("overlap those of one.csv");
  });
});

describe("the staging table", () => {
  it("gains newly declared columns, and no record changes", async () => {
    await project.load(lines(HEADER, ",2024-01-01,0"));
    project.write(
      "models/things.yml",
      `${THINGS}          - { name: colour, data_type: text, description: Its hue. }\n`,
    );
    expect(await project.load(lines(`colour,${HEADER}`, ",,2024-01-01,0"))).toMatchObject({ recordsUnchanged: 1 });
    expect(await project.value("select col_description('staging.things'::regclass, 21)")).toBe("Its hue.");
    project.write("models/things.yml", THINGS);
  });

  it("is never someone else's", async () => {
    await project.query("create table staging.things (record_id bigint)");
    await expect(project.load(lines(HEADER, "1,2024-01-01,0"))).rejects.toThrow("was not created by RoadSafe");
  });
});
