import { UsageError } from "../errors.js";
import { testConfig } from "./config-shapes.js";
import { fileStem, type ProjectFile } from "./files.js";
import { type BuiltInTest, builtInTest, type TestTarget, testsOfKey } from "./generic-tests.js";
import { referencedName } from "./keys.js";
import type { DraftModel } from "./models.js";
import type { Check, DataTest } from "./nodes.js";
import { byName, columnSql, type RelationProperties, type TestEntry } from "./properties.js";
import { asMapping, mergeConfigs } from "./settings.js";
import { inspectTemplate } from "./template/inspect.js";
import type { Renderer, Template } from "./template/renderer.js";
import { checkShape } from "./yaml.js";

type Mapping = Readonly<Record<string, unknown>>;

export interface TestReading {
  readonly renderer: Renderer;
  /** The published name of a node, as SQL. */
  relation(name: string): string;
}

/** A SQL test passes when its query gives no rows. Its opening comment is its description. */
export function readSqlTests(files: readonly ProjectFile[], reading: TestReading): DataTest[] {
  return [...byName(files.map((file) => ({ name: fileStem(file), file }))).values()].map(({ name, file }) => {
    const comment = file.text.match(/^(--.*\n)+/m)?.[0] ?? "";
    const description = comment.replace(/\s*--\s*/g, " ").trim();
    return { name, description, file, ...queryTest(reading.renderer.template(file), {}, file.path, reading) };
  });
}

/** The tests that a relation's YAML lists, and those that its keys imply. */
export function declaredTests(
  properties: RelationProperties | undefined,
  model: DraftModel | undefined,
  reading: TestReading,
): DataTest[] {
  const listed = properties
    ? [
        { ...properties, column: undefined },
        ...properties.columns.map((entry) => ({ ...entry, column: columnSql(entry) })),
      ]
        .flatMap(({ tests, data_tests, column }) => [...tests, ...data_tests].map((entry) => ({ entry, column })))
        .map(({ entry, column }) => listedTest(entry, column, properties, reading))
    : [];
  const implied = (model?.keys ?? []).flatMap((key) =>
    model
      ? testsOfKey(model.name, key).map((test) => ({
          ...fromBuiltIn(test.type, test, {}, properties?.file ?? model.file),
          provedBy: test.type === "not_null" ? undefined : key.name,
        }))
      : [],
  );
  const isImplied = (test: DataTest) =>
    implied.some(({ name, description }) => name === test.name && description === test.description);
  return [...implied, ...listed.filter((test) => !isImplied(test))];
}

function listedTest(
  entry: TestEntry,
  listedUnder: string | undefined,
  { name: model, file }: RelationProperties,
  reading: TestReading,
): DataTest {
  const [type = "", body] = typeof entry === "string" ? [entry] : (Object.entries(entry)[0] ?? []);
  const place = `${file.path}: ${type} test on ${model}`;
  const given = withVariables({ ...asMapping(body), ...asMapping(asMapping(body)?.arguments) }, file, reading.renderer);
  const { name, description, config, column_name, arguments: _, ...rest } = given;
  const entries = Object.entries(rest);
  const args = Object.fromEntries(entries.filter(([key]) => !(key in testConfig.shape)));
  const settings = mergeConfigs(
    Object.fromEntries(entries.filter(([key]) => key in testConfig.shape)),
    asMapping(config),
  );
  const target = { model, column: typeof column_name === "string" ? column_name : listedUnder, place };

  const builtIn = builtInTest(type, args, target);
  const test = builtIn
    ? fromBuiltIn(type, builtIn, settings, file)
    : customTest(type, args, settings, target, file, reading);
  return { ...test, name: String(name ?? test.name), description: String(description ?? test.description).trim() };
}

function fromBuiltIn(
  type: string,
  { subject, description, check }: BuiltInTest,
  config: Mapping,
  file: ProjectFile,
): DataTest {
  const name = testName(type, check.model, subject);
  const dependsOn = check.kind === "relationship" ? [check.model, check.parent] : [check.model];
  return { name, description, check, dependsOn, file, config: checkShape(`${file.path}: ${name}`, config, testConfig) };
}

/** A test defined by `{% test name(model, column_name) %}` in a macro file. */
function customTest(
  type: string,
  args: Mapping,
  config: Mapping,
  { model, column, place }: TestTarget,
  file: ProjectFile,
  reading: TestReading,
): DataTest {
  if (!reading.renderer.hasMacro(`test_${type}`)) {
    throw new UsageError(`${place}: RoadSafe does not support this test. Define it in a macro file with {% test %}.`);
  }
  const filtered = config.where ? `"(select * from " ~ ref(model) ~ " where " ~ where ~ ") as filtered"` : "ref(model)";
  const values = { ...args, ...(column && { column_name: column }) };
  const passed = Object.entries(values).map(([key, value]) =>
    /^(ref|source)\(/.test(String(value))
      ? `${key}=ref("${referencedName(String(value), place)}")`
      : `${key}=values.${key}`,
  );
  const text = `{{ test_${type}(${[`model=${filtered}`, ...passed].join(", ")}) }}`;
  const template = reading.renderer.template({ ...file, text }, { model, where: config.where, values });
  const name = testName(type, model, column ?? "");
  return { name, description: `The project's ${type} test.`, file, ...queryTest(template, config, place, reading) };
}

function queryTest(template: Template, given: Mapping, place: string, { relation }: TestReading) {
  const { config, dependsOn } = inspectTemplate(template);
  const check: Check = { kind: "query", template, sql: template.render({ relation }) };
  return { check, dependsOn, config: checkShape(`${place}: config`, mergeConfigs(config, given), testConfig) };
}

/** Renders `{{ var(…) }}` and the like in a test's text arguments. */
function withVariables(given: Mapping, file: ProjectFile, renderer: Renderer): Mapping {
  const render = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(render);
    if (typeof value === "string" && !/\b(ref|source)\(/.test(value)) return renderer.renderText(file, value);
    return typeof value === "object" && value ? withVariables({ ...value }, file, renderer) : value;
  };
  return Object.fromEntries(Object.entries(given).map(([key, value]) => [key, render(value)]));
}

function testName(...parts: readonly string[]): string {
  return parts
    .join("_")
    .replace(/[^\p{L}\p{N}]+/gu, "_")
    .replace(/_$/, "");
}

/** Two tests of one kind on one column, with different `where` clauses for instance, get numbered. */
export function withDistinctNames(tests: readonly DataTest[]): DataTest[] {
  const counts = new Map<string, number>();
  return tests.map((test) => {
    const count = (counts.get(test.name) ?? 0) + 1;
    counts.set(test.name, count);
    return count === 1 ? test : { ...test, name: `${test.name}_${count}` };
  });
}
