import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { fetchDataset } from "../../src/fetch/fetch-dataset.js";
import { expandPeriods } from "../../src/fetch/periods.js";
import { scratchDir, startCli } from "../support/project.js";
import { API_HEADER, apiRow, socrata, startPublisher } from "./publisher.js";

const EXPORT = "CRASH DATE,COLLISION_ID\n01/02/2023,1\n01/03/2023,2\n";
const CRASHES = Array.from({ length: 9 }, (_, id) => ({ id, date: `2023-01-0${id + 1}` }));
const BODIES = { csv: EXPORT, psv: "STATION|DATE\n", parquet: "PAR1…PAR1", geojson: '{"features": []}' };
const anyFile = (response, url) => response.end(BODIES[url.pathname.split(".").at(-1)]);

/** An empty project whose every request goes to `answer`. */
async function setUp(answer) {
  const { origin, requests } = await startPublisher(answer);
  const dir = scratchDir();
  const raw = join(dir, "data", "raw");
  return {
    dir,
    origin,
    requests,
    files: () => (existsSync(raw) ? readdirSync(raw).sort() : []),
    write(path, text) {
      mkdirSync(dirname(join(dir, path)), { recursive: true });
      writeFileSync(join(dir, path), text);
    },
    fetch: (name, options = {}) => fetchDataset(name, { projectDir: dir, mirror: origin, retries: 0, ...options }),
    start: (args, env = {}) =>
      startCli(["fetch", ...args], { cwd: dir, env: { ...process.env, ROADSAFE_MIRROR: origin, ...env } }),
  };
}

describe("a whole file", () => {
  it("comes from the declared path, unpacked if it was sent compressed", async () => {
    const site = await setUp((response) => response.setHeader("content-encoding", "gzip").end(gzipSync(EXPORT)));
    const [path] = await site.fetch("crashes", { mirror: `${site.origin}/copy/` });
    expect(site.requests[0].url.href).toBe(`${site.origin}/copy/api/views/h9gi-nx95/rows.csv?accessType=DOWNLOAD`);
    expect(readFileSync(path, "utf8")).toBe(EXPORT);
  });

  const chunked = (text) => (response) => response.write(text, () => response.end());
  it.each([
    [
      "broke off",
      (response) => response.writeHead(200, { "content-length": 999 }).write("a\n", () => response.destroy()),
    ],
    ["broke off", (response) => response.write(EXPORT, () => response.destroy())],
    ["cut short", chunked(EXPORT.slice(0, -4))],
    ["error message", chunked(`${EXPORT}{\n  "error" : true,\n  "message" : "Internal error"\n}\n`)],
    ["web page", (response) => response.end("\n<!DOCTYPE html><title>Maintenance</title>\n")],
    ["empty", (response) => response.end()],
    ["503", (response) => response.writeHead(503).end()],
    ["404 Not Found: No such view", (response) => response.writeHead(404).end('{"message": "No such view"}')],
    ["redirects more than", (response) => response.writeHead(302, { location: "/again" }).end()],
  ])("is not kept when it fails with: %s", async (message, answer) => {
    const site = await setUp(answer);
    await expect(site.fetch("crashes")).rejects.toThrow(message);
    expect(site.files()).toEqual([]);
  });

  it("replaces an earlier copy only when it is newer and whole", async () => {
    const site = await setUp((response, _, count) =>
      count === 1 ? response.writeHead(304).end() : response.end("PAR1…"),
    );
    site.write("data/raw/green_tripdata_2023-01.parquet", "earlier");
    const options = { periods: ["2023-01"], parameters: { color: ["green"] } };
    const [path] = await site.fetch("taxi-trips", options);
    expect(site.requests[0].headers["if-modified-since"]).toMatch(/GMT$/);
    await expect(site.fetch("taxi-trips", options)).rejects.toThrow("cut short");
    expect(readFileSync(path, "utf8")).toBe("earlier");
  });
});

describe("--since", () => {
  it("joins the pages under one header, even when they are short or must be asked for again", async () => {
    const api = socrata(CRASHES, 3);
    const site = await setUp((response, url, count) =>
      count === 2 ? response.writeHead(429, { "retry-after": "1" }).end() : api(response, url),
    );
    const [path] = await site.fetch("crashes", { since: "2023-01-03", retries: 1 });
    expect(readFileSync(path, "utf8")).toBe(API_HEADER + CRASHES.slice(2).map(apiRow).join(""));
    expect(site.requests.map(({ url }) => url.searchParams.get("$offset"))).toEqual(["0", "3", "3", "6", "7"]);
    expect(site.requests[2].at - site.requests[1].at).toBeGreaterThan(900);
  });

  it("looks back 90 days from the last fetch, or else from today, and writes no empty file", async () => {
    const site = await setUp(socrata(CRASHES));
    expect(await site.fetch("crashes", { since: true })).toEqual([]);
    const asked = Date.parse(site.requests[0].url.searchParams.get("$where").match(/'(.{10})/)[1]);
    expect((Date.now() - asked) / 86_400_000).toBeCloseTo(90.5, -0.1);
    site.write("data/raw/crashes_20230405T120000Z.csv", EXPORT);
    expect((await site.fetch("crashes", { since: true }))[0]).toMatch(/Z_since_2023-01-05\.csv$/);
  });

  it.each([
    ["not whole CSV", `${API_HEADER}"2023-01-09","\n`],
    ["has no crash_date column", "Service unavailable\n"],
    ["do not follow on", API_HEADER + apiRow(CRASHES[0])],
  ])("keeps nothing when a later page fails with: %s", async (message, page) => {
    const site = await setUp((response, _, count) =>
      response.end(count === 1 ? API_HEADER + apiRow(CRASHES[0]) : page),
    );
    await expect(site.fetch("crashes", { since: "2023-01-01" })).rejects.toThrow(message);
    expect(site.files()).toEqual([]);
  });

  it("names files in the order in which they must load, whatever the clock says", async () => {
    const site = await setUp((response, url) =>
      (url.search.includes("where") ? socrata(CRASHES) : anyFile)(response, url),
    );
    const names = ["crashes_20990101T000000Z.csv"];
    site.write(`data/raw/${names[0]}`, EXPORT);
    for (const since of ["2023-01-05", undefined, undefined, "2023-01-02", "2023-01-01"]) {
      names.push(basename((await site.fetch("crashes", { since }))[0]));
    }
    expect(site.files()).toEqual(names);
  });
});

it("gives up at once when asked to wait for hours", async () => {
  const later = new Date(Date.now() + 7_200_000).toUTCString();
  const site = await setUp((response) => response.writeHead(429, { "retry-after": later }).end());
  await expect(site.fetch("crashes", { retries: 5 })).rejects.toThrow("Try again in 120 min");
  expect(site.requests).toHaveLength(1);
});

it("sends the token to Socrata alone", async () => {
  const elsewhere = await startPublisher(anyFile);
  const site = await setUp((response, url) =>
    response.writeHead(302, { location: elsewhere.origin + url.pathname }).end(),
  );
  await site.fetch("taxi-zones", { appToken: "secret" });
  const tokens = ({ requests }) => requests.map(({ headers }) => headers["x-app-token"]);
  expect(tokens(site)).toEqual([undefined, "secret"]);
  expect(tokens(elsewhere)).toEqual([undefined, undefined]);
});

describe("datasets", () => {
  it.each([
    ["weather", 3],
    ["taxi-trips", 2],
    ["street-changes", 4],
  ])("%s needs no arguments", async (name, count) => {
    const site = await setUp(anyFile);
    await site.fetch(name);
    expect(site.files()).toHaveLength(count);
  });

  it.each([
    ["month", [], ["2023-11"]],
    ["month", ["2023-12..2024"], ["2023-12", "2024-01", "2024-02"]],
    ["year", ["2019..2020", "2020-05", "2022"], ["2019", "2020", "2022"]],
  ])("by %s cover %j", (unit, texts, expected) => {
    expect(expandPeriods({ unit, months_behind: 3 }, texts, new Date("2024-02-10"))).toEqual(expected);
  });

  it.each([
    ["crash", {}, "Choose from crashes"],
    ["crashes", { since: "2023-02-30" }, "not a date"],
    ["crashes", { periods: ["2023"] }, "use --since"],
    ["crashes", { mirror: "nonsense" }, "must be an http"],
    ["crashes", { appToken: "a\nb" }, "no token has"],
    ["weather", { since: true }, "cannot be fetched with --since"],
    ["weather", { periods: ["23"] }, "not a period"],
    ["weather", { periods: ["2023..2019"] }, "ends before it starts"],
    ["weather", { parameters: { colour: ["x"] } }, "It has station"],
    ["weather", { parameters: { station: ["../x"] } }, "cannot be a station"],
  ])("%s refuses %j before any request", async (name, options, message) => {
    const site = await setUp(anyFile);
    await expect(site.fetch(name, options)).rejects.toMatchObject({
      exitCode: 2,
      message: expect.stringContaining(message),
    });
    expect(site.requests).toEqual([]);
  });

  it("can be replaced by a project's own, which must stay in the folder", async () => {
    const site = await setUp(anyFile);
    const declare = (name) =>
      site.write(
        "models/mine.yml",
        `downloads: [{name: crashes, files: [{url: "${site.origin}/a.csv", save_as: ${name}}]}]`,
      );
    declare("mine.csv");
    await site.fetch("crashes");
    expect(site.files()).toEqual(["mine.csv"]);
    declare("../mine.csv");
    await expect(site.fetch("crashes")).rejects.toThrow("models/mine.yml: downloads.crashes.files.0.save_as: must be");
  });
});

describe("the command", () => {
  it("lists the datasets", async () => {
    const site = await setUp(anyFile);
    expect((await site.start([]).done).stdout).toMatch(/^crashes \[--since.*^weather \[YEAR/ms);
  });

  it("prints what it fetched, and needs no database", async () => {
    const site = await setUp(anyFile);
    const { status, stdout } = await site.start(["weather", "2022", "--set", "station=A,B"]).done;
    expect({ status, files: site.files() }).toEqual({ status: 0, files: ["GHCNh_A_2022.psv", "GHCNh_B_2022.psv"] });
    expect(
      stdout
        .trim()
        .split("\n")
        .map((path) => basename(path)),
    ).toEqual(site.files());
    expect(readdirSync(site.dir)).toEqual(["data"]);
  });

  it.each([
    ["SIGINT", 0],
    ["SIGKILL", 1],
  ])("shows no part of a file after %s, and tidies up on the next run", async (signal, hiddenFiles) => {
    const site = await setUp((response, _, count) => (count === 1 ? response.write(EXPORT) : response.end(EXPORT)));
    const { child, done } = site.start(["crashes"]);
    await expect.poll(site.files, { timeout: 30_000 }).toHaveLength(1);
    child.kill(signal);
    await done;
    expect(site.files()).toEqual(Array(hiddenFiles).fill(expect.stringMatching(/^\./)));
    await site.fetch("crashes");
    expect(site.files()).toEqual([expect.stringMatching(/^crashes_\d{8}T\d{6}Z\.csv$/)]);
  });
});
