import { stringify } from "csv-stringify/sync";
import { beforeEach, expect, it } from "vitest";
import { createLoadProject, lines } from "./support.js";

const project = await createLoadProject();
beforeEach(project.clear);

const UNREADABLE = Symbol("unreadable");

/** For each column, what is written in a file and what PostgreSQL then holds. */
const CASES = {
  thing_id: [
    ["4,594,563", "4594563"],
    ["4.594564e+06", "4594564"],
    ["1e+05", "100000"],
    ["9223372036854775807", "9223372036854775807"],
    ["9223372036854775808", UNREADABLE],
    ["4.59E+06", UNREADABLE],
  ],
  hurt: [
    ["2.0", "2"],
    [" 3 ", "3"],
    ["1 200", "1200"],
    ["N/A", null],
    ["-", null],
    ["-1", UNREADABLE],
    ["1.5", UNREADABLE],
    ["40000", UNREADABLE],
    ["0x10", UNREADABLE],
  ],
  weight: [
    ["-73.991956999999999", "-73.991957"],
    [".56", "0.56"],
    ["40,75", "40.75"],
    ["−1.5", "-1.5"],
    ["1e999", UNREADABLE],
  ],
  cost: [
    ["$1,234.50", "1234.50"],
    ["(20.25)", "-20.25"],
    ["1.005", "1.01"],
    ["8.9000000000000004", "8.90"],
    ["-0.001", "0.00"],
    ["100000000", "100000000.00"],
    ["9999999999.99", "9999999999.99"],
    ["10000000000", UNREADABLE],
  ],
  zip: [
    ["11208.0", "11208"],
    ["11208.000000", "11208"],
    ["11.000", "11000"],
    ["1001", "01001"],
    ['="01001"', "01001"],
    ["45424-1234", "45424"],
    ["     ", null],
    ["Queens", UNREADABLE],
  ],
  label: [
    ["  76-02     137 STREET  ", "76-02 137 STREET"],
    ["a\0b\tc\\d", "ab\tc\\d"],
    ["one\r\n\\.\r\ntwo", "one\n\\.\ntwo"],
    ["'); drop table staging.things; --", "'); drop table staging.things; --"],
    ["Cafe\u0301\u00a0🚲", "Café 🚲"],
    ["None", "None"],
    ["\\N", null],
  ],
  exact: [
    [" a  b ", " a  b "],
    ["NA", "NA"],
  ],
  kind: [
    ["2.0", "2"],
    ["20", "20"],
    ["74,486,094,789", "74486094789"],
    ["VTS", "VTS"],
  ],
  is_open: [
    ["False", "false"],
    ["Y", "true"],
    ["perhaps", UNREADABLE],
  ],
  seen_time: [
    ["9:05", "09:05:00"],
    ["12:05:30 AM", "00:05:30"],
    ["12:05 p.m.", "12:05:00"],
    ["1899-12-30 14:38:00", "14:38:00"],
    ["0.609722222", "14:38:00"],
    ["0", "00:00:00"],
    ["6.94444444444444E-04", "00:01:00"],
    ["1438", "14:38:00"],
    ["24:30", UNREADABLE],
  ],
  local_at: [
    ["1/31/24 2:30 PM", "2024-01-31 14:30:00"],
    ["Wednesday, January 31, 2024", "2024-01-31 00:00:00"],
    ["31-Jan-96", "1996-01-31 00:00:00"],
    ["2024/01/31 14:30:00.250000000", "2024-01-31 14:30:00.25"],
    ["2024-01-31 14:30:00+05", "2024-01-31 14:30:00"],
    ["1899-12-30T06:00:00.000", "1899-12-30 06:00:00"],
    ["20240131", "2024-01-31 00:00:00"],
    ["45322.5", "2024-01-31 12:00:00"],
    ["45322,5", "2024-01-31 12:00:00"],
    ["20240131.0", "2024-01-31 00:00:00"],
    ["1706659200000", "2024-01-31 00:00:00"],
    ["2023-02-29", UNREADABLE],
  ],
  sent_at: [
    ["2024-01-31T22:30:00-05:00", "2024-02-01 03:30:00+00"],
    ["2024-01-31 22:30", "2024-01-31 22:30:00+00"],
  ],
  shape: [
    ["POINT (-73.9 40.7)", '{"type": "Point", "coordinates": [-73.9, 40.7]}'],
    ["POLYGON ((0 0, 1 0, 0 0))", '{"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [0, 0]]]}'],
    ["POINT (933100.9 192536.1)", UNREADABLE],
  ],
};

it.each(Object.entries(CASES))("reads %s", async (column, cases) => {
  const rows = cases.map(([written], index) => [`2024-01-${10 + index}`, written]);
  await project.load(stringify([["seen_on", column], ...rows]), { source: "things" });
  expect(await project.current(column)).toEqual(cases.map(([, held]) => (held === UNREADABLE ? null : held)));
  expect(await project.value("select array(select value from audit.unreadable_values order by line)")).toEqual(
    cases.filter(([, held]) => held === UNREADABLE).map(([written]) => written),
  );
});

const loadDates = (dates, options?) =>
  project.load(lines("seen_on,hurt", ...dates.map((date) => `${date},0`)), options);

it.each([1, 200])("takes the order of dates from the last %i of many rows", async (count) => {
  const { warnings } = await loadDates([...Array(3000).fill("01/02/2024"), ...Array(count).fill("13/02/2024")]);
  expect(await project.value("select (min(seen_on), max(seen_on))::text from staging.things")).toBe(
    "(2024-02-01,2024-02-13)",
  );
  expect(warnings).toEqual([]);
});

it("uses the publisher's order where dates fit both, and says so", async () => {
  expect((await loadDates(["01/02/2024"])).warnings).toEqual([expect.stringContaining("were read month first")]);
  expect((await loadDates(["03/04/2024"], { dateOrder: "dmy" })).warnings).toEqual([]);
  expect(await project.current("seen_on")).toEqual(["2024-01-02", "2024-04-03"]);
});

it("rejects the few dates that are in the other order", async () => {
  const result = await loadDates(["01/30/2024", "25/01/2024", "01/31/2024"]);
  expect(result.rowsRejected).toBe(1);
  expect(result.warnings.join()).toContain("some only fit the other order");
});

it("reads 1.250 by the decimal mark that the rest of the file shows", async () => {
  const loadCosts = (...costs) =>
    project.load(lines("seen_on;hurt;cost", ...costs.map((cost) => `2024-01-01;0;${cost}`)));
  await loadCosts("1.250", "3,5");
  expect((await loadCosts("2.250")).warnings.join()).toContain("--decimal-mark comma");
  expect(await project.current("cost")).toEqual(["1250.00", "3.50", "2.25"]);
});

it("reads Windows-1252 among UTF-8 and says so, and any other encoding on request", async () => {
  const file = (...labels) =>
    Buffer.from(lines("seen_on,hurt,label", ...labels.map((label) => `2024-01-01,0,${label}`)), "latin1");
  expect((await project.load(file("Pe\xc3\xb1a", "O\x92Neill"))).warnings.join()).toContain("Windows-1252");
  await project.load(file("Caf\x8e"), { encoding: "macintosh" });
  expect(await project.current("label")).toEqual(["Peña", "O’Neill", "Café"]);
});

it.each([
  ["0.609722222", "06:00:00"],
  ["14.38", "00:25:00"],
])("reads the time 0.25 beside %s as %s", async (other, expected) => {
  const { warnings } = await project.load(
    lines("seen_on,hurt,seen_time", "2024-01-31,0,0.25", `2024-01-31,0,${other}`),
  );
  expect(await project.current("seen_time")).toEqual([expected, "14:38:00"]);
  expect(warnings).toEqual([]);
});
