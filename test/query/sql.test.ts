import { Writable } from "node:stream";
import stringWidth from "string-width";
import { beforeAll, describe, expect, it } from "vitest";
import { locate, showPosition } from "../../src/db/sql-error.js";
import { printQuery } from "../../src/output/query/print-query.js";
import { query, withQuerySession } from "../../src/output/query/query.js";
import { renderTable } from "../../src/output/query/table.js";
import { createProject } from "../support/project.js";

let project: Awaited<ReturnType<typeof createProject>>;
beforeAll(async () => {
  project = await createProject();
  await project.query("create schema gold; create view gold.answer as select 42 as n");
});

async function print(sql, format, { columns = undefined, ...options } = {}) {
  let printed = "";
  const write = (chunk, _, done) => {
    printed += chunk;
    done();
  };
  const out = Object.assign(new Writable({ write }), { columns });
  await withQuerySession(project.options, (client) => printQuery(client, sql, { format, ...options }, out));
  return printed;
}

describe("CSV", () => {
  const risky = `select '=1+1' as "@a", '-x'::varchar as b, e'\\tx' as c, -1 as d, -1.50 as e, '' as f, null as g, true as h`;

  it("defuses text and leaves numbers, and tells empty from null", async () => {
    expect(await print(risky, "csv")).toBe(`'@a,b,c,d,e,f,g,h\n'=1+1,'-x,'\tx,-1,-1.50,"",,true\n`);
  });

  it("is exact on request", async () => {
    expect(await print(risky, "csv", { exact: true })).toBe(`@a,b,c,d,e,f,g,h\n=1+1,-x,\tx,-1,-1.50,"",,true\n`);
  });

  it("quotes line ends, and has a header with no rows", async () => {
    expect(await print(`select e'a\\rb' as a, e'"\\n' as b`, "csv")).toBe('a,b\n"a\rb","""\n"\n');
    expect(await print("select 1 as a, 2 as a where false", "csv")).toBe("a,a\n");
  });
});

describe("JSON", () => {
  it("keeps every digit and type", async () => {
    const sql = `select 9007199254740993 as a, 0.10 as b, 'NaN'::float8 as c, true as d, null as e, '{"x": [1]}'::jsonb as f,
      '{{1,NULL},{3,4}}'::int[] as g, array['NULL', 'a"b'] as h, date '2023-01-02' as i, '007' as a`;
    expect(await print(sql, "json")).toBe(
      '[\n{"a":9007199254740993,"b":0.10,"c":"NaN","d":true,"e":null,"f":{"x": [1]},' +
        '"g":[[1,null],[3,4]],"h":["NULL","a\\"b"],"i":"2023-01-02","a_2":"007"}\n]\n',
    );
  });

  it.each([0, 30_000])("is one array of %i rows", async (count) => {
    expect(JSON.parse(await print(`select generate_series(1, ${count}) as n`, "json"))).toHaveLength(count);
  });
});

describe("tables", () => {
  it("align numbers to the right and escape control characters", async () => {
    const printed = await print(`select * from (values (1, e'a\\x1b[2J\\n'), (100, null)) as t (n, text)`, "table");
    expect(printed).toContain("│   1 │ a\\u001b[2J\\n │\n│ 100 │              │\n");
    expect(printed).toMatch(/2 rows\n$/);
  });

  it("turn rows that are wider than the terminal on their side", async () => {
    const sql = "select 1 as id, repeat('x', 30) as long";
    expect(await print(sql, "table", { columns: 38 })).toBe(`id   │ 1\nlong │ ${"x".repeat(30)}\n1 row\n`);
  });

  describe("that are too wide", () => {
    const sql = `select n as rank, repeat('路 ', 30) as street, 40.7 as latitude, 1234567 as persons_injured,
      1 as sites_studied, 0.5 as ratio, 0.4 as ratio_low, 'unreliable' as verdict from generate_series(1, 3) as n`;

    it("lose the least telling columns, never a digit, and say so", async () => {
      const printed = await print(sql, "table", { columns: 72 });
      expect(Math.max(...printed.split("\n").map((line) => stringWidth(line)))).toBeLessThanOrEqual(72);
      expect(printed).toMatch(/│ +3 │ [路 ]+… *│ 1234567 │ +0.5 │ unreliable │/);
      expect(printed.replaceAll("\n", " ")).toContain(
        "Left out to fit: latitude, sites_studied, ratio_low. Cut short: street. --wide shows everything.",
      );
    });

    it("keep the main columns alone, wrap their text, and put them first in a pipe", async () => {
      const options = { main: ["verdict", "street", "ratio", "ratio_low"], wrapsText: true };
      const printed = await print(sql, "table", { ...options, columns: 60 });
      expect(printed).toMatch(/│ unreliable │ [路 ]+│ +0.5 │ +0.4 │/);
      expect(printed.match(/路/g)).toHaveLength(90);
      expect(printed).toContain("Left out to fit: rank, latitude, persons_injured,");
      expect(await print(sql, "table", options)).toMatch(
        /│ verdict +│ street +│ ratio │ ratio_low │ rank │ latitude │/,
      );
      expect(await print(sql, "csv", options)).toMatch(/^rank,street,latitude,/);
    });

    it("give each different note once and whole, below the table", async () => {
      const long = "Too few crashes here to say anything about this site alone.";
      const noted = `select * from (values (1, '${long}'), (2, null), (3, 'Other.'), (4, '${long}')) as t (n, note)`;
      const printed = await print(noted, "table", { columns: 40 });
      expect(printed).toContain("│ 1 │ [1]  │\n│ 2 │      │\n│ 3 │ [2]  │\n│ 4 │ [1]  │\n");
      expect(printed.replaceAll("\n", " ")).toContain(`┘ [1] ${long} [2] Other. 4 rows`);
    });

    it("give no room to notes when there are none", async () => {
      const noted = `select *, null as note from (${sql}) as t`;
      const printed = await print(noted, "table", { main: ["rank", "ratio", "note"], columns: 40 });
      expect(printed).toContain("│ rank │ ratio │\n");
      expect(printed).not.toContain("note");
    });

    it("stay whole in a pipe", async () => {
      expect(await print(sql, "table")).toContain(`${"路 ".repeat(30)} │     40.7 │         1234567 │`);
    });
  });

  it("show every row of a long result", async () => {
    expect((await print("select generate_series(1, 10001)", "table")).match(/\d │/g)).toHaveLength(10_001);
  });

  it("are drawn from objects too", () => {
    expect(renderTable([{ count: "7", tags: ["a"] }])).toContain('│     7 │ ["a"] │');
    expect(renderTable([])).toBe("");
  });
});

describe("statements", () => {
  it("print only the last rows", async () => {
    expect(await print("select 1 as a; begin; select ';' as b; commit; -- done", "csv")).toBe("b\n;\n");
  });

  it("are undone together when one fails", async () => {
    await expect(print("create table undone (); select 1 / 0", "csv")).rejects.toThrow("division by zero");
    expect(await project.value("select to_regclass('gold.undone')")).toBeNull();
  });

  it.each(["copy (select 1) to stdout", "create temp table t (a int); copy t from stdin"])("refuse %s", async (sql) => {
    await expect(print(sql, "csv")).rejects.toThrow(/roadsafe (export|load)/);
  });

  it("wait for a slow reader", async () => {
    const sql = "select repeat('x', 1000) from generate_series(1, 60000)";
    const isHeldBack = () =>
      project.value("select count(*) = 1 from pg_stat_activity where query = $1 and wait_event = 'ClientWrite'", [sql]);
    let release: () => void;
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    const out = new Writable({ write: (_chunk, _encoding, done) => void released.then(() => done()) });
    const printing = withQuerySession(project.options, (client) => printQuery(client, sql, { format: "csv" }, out));
    await expect.poll(isHeldBack, { timeout: 30_000 }).toBe(true);
    expect(out.writableLength).toBeLessThan(1e6);
    release();
    await printing;
  });

  it("give a scheduler rows", async () => {
    expect(await query("select n + $1 as n from answer", { ...project.options, values: [1] })).toEqual([{ n: 43 }]);
    expect(await query("select 1 as a; select 2 as b; reset all", project.options)).toEqual([{ b: 2 }]);
  });
});

describe("the command", () => {
  it("reads a file, and sends a tag to standard error", async () => {
    const file = project.write("make.sql", "\ufeffcreate table made as select * from answer;\r\n");
    expect(await project.run(["sql", "--file", file])).toEqual({ status: 0, stdout: "", stderr: "SELECT 1\n" });
  });

  it("points at a mistake", async () => {
    expect(await project.run(["sql", "select '🚗',\n  nope from answer"])).toEqual({
      status: 1,
      stdout: "",
      stderr: 'error: column "nope" does not exist\n2 |   nope from answer\n  |   ^\n',
    });
  });

  it("reads a pipe", async () => {
    const { stdout } = await project.run(["sql", "--format", "csv"], { input: "select n from answer" });
    expect(stdout).toBe("n\n42\n");
  });

  it("says where a table is that is not on the search path", async () => {
    await project.query("create schema if not exists silver; create table silver.orders ()");
    await expect(query("table orders", project.options)).rejects.toThrow("Did you mean silver.orders?");
    await expect(query("table gold.orders", project.options)).rejects.toThrow("Did you mean silver.orders?");
    await expect(query("table nothing", project.options)).rejects.toThrow(/^(?!.*Did you mean).*lists what is built/s);
  });

  it("asks for a query", async () => {
    expect(await project.run(["sql"])).toMatchObject({ status: 2, stderr: expect.stringContaining("Give a query") });
  });
});

it("shows the part of a long line that is at fault", () => {
  const sql = `\n${"a".repeat(500)}!${"b".repeat(500)}`;
  const { line, column } = locate(sql, 502);
  const [excerpt, caret] = showPosition(sql, line, column).split("\n");
  expect(excerpt[caret.indexOf("^")]).toBe("!");
  expect(excerpt.length).toBeLessThan(130);
});
