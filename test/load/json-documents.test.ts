import { beforeEach, expect, it } from "vitest";
import { createLoadProject } from "./support.js";

const project = await createLoadProject();
beforeEach(project.clear);

const names = ["thing_id", "seen_on", "hurt"];
const row = [1, "2024-01-31", 2];
const record = { thing_id: 1, seen_on: "2024-01-31", hurt: 2 };
const view = { columns: [":sid", ...names].map((fieldName) => ({ id: -1, fieldName })), notes: "x".repeat(600_000) };

it.each([
  ["Socrata's rows.json", { meta: { view }, data: [["row-a", ...row]] }],
  ["Socrata's OData", { "@odata.context": "things", value: [record] }],
  ["pandas' split", { columns: names, index: [0], data: [row] }],
  ["CKAN's dump", { fields: names.map((id) => ({ id })), records: [row] }],
  ["CKAN's search", { success: true, result: { records: [record], fields: names.map((id) => ({ id })) } }],
])("finds the records in %s", async (_, document) => {
  expect(await project.load(JSON.stringify(document))).toMatchObject({ rowsRead: 1, warnings: [] });
  expect(await project.current("thing_id, seen_on, hurt")).toEqual(["(1,2024-01-31,2)"]);
});

it("rejects an array that does not fit the listed columns", async () => {
  await project.load(JSON.stringify({ columns: names, data: [row, [2, "2024-01-31"]] }));
  expect(await project.rejected()).toMatchObject([{ reason: "it has 2 values for 3 columns" }]);
});

it.each([{ seen_on: { 0: "2024-01-31" } }, { 0: record }])("says how to export %j instead", async (document) => {
  await expect(project.load(JSON.stringify(document))).rejects.toThrow('orient="records"');
});
