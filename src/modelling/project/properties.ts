import { z } from "zod";
import { UsageError } from "../../common/errors.js";
import { flag, ignored, mapping, oneOrMany, supported } from "./config-shapes.js";
import { oncePerFile, type ProjectFile } from "./files.js";
import { type FreshnessLevel, freshnessKeys } from "./freshness.js";
import type { IgnoredKeys } from "./ignored-keys.js";
import { checkShape, loadYaml } from "./yaml.js";

function list<Item extends z.ZodType>(item: Item) {
  return z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);
}

const constraint = z.strictObject({
  type: supported("primary_key", "foreign_key", "unique", "not_null", "check"),
  columns: list(z.string()),
  to: z.string().optional(),
  to_columns: list(z.string()),
  expression: z.string().optional(),
  ...ignored("name", "warn_unenforced", "warn_unsupported"),
});

const testEntry = z.union([z.string(), mapping]);

const described = {
  name: z.string(),
  description: z.string().nullish(),
  tests: list(testEntry),
  data_tests: list(testEntry),
  tags: oneOrMany.nullish().transform((tags) => tags ?? []),
  config: mapping.nullish(),
  ...ignored("meta", "docs"),
};

const column = z.strictObject({
  ...described,
  quote: flag.default(false),
  data_type: z.string().nullish(),
  constraints: list(constraint),
  ...ignored("load"),
});

const relation = z.strictObject({
  ...described,
  columns: list(z.preprocess((entry) => (typeof entry === "string" ? { name: entry } : entry), column)),
  constraints: list(constraint),
  identifier: z.string().optional(),
  ...ignored("load", "access", "group", "quoting"),
});

const sourceKeys = { ...freshnessKeys, config: z.looseObject(freshnessKeys).nullish() };

const fixture = {
  rows: z.union([z.array(mapping), z.string()]).default([]),
  fixture: z.string().optional(),
  format: supported("dict", "csv", "sql").default("dict"),
};

const unitTest = z.strictObject({
  name: z.string(),
  model: z.string(),
  description: z.string().nullish(),
  given: list(z.strictObject({ input: z.string(), ...fixture })),
  expect: z.strictObject(fixture),
  overrides: z
    .strictObject({
      vars: mapping.optional(),
      macros: z
        .strictObject({ is_incremental: flag })
        .catchall(z.never({ error: "RoadSafe can override no macro but is_incremental" }))
        .optional(),
    })
    .optional(),
  ...ignored("config"),
});

const propertyFile = z.strictObject({
  models: list(relation),
  seeds: list(relation),
  sources: list(
    z.strictObject({
      name: z.string(),
      schema: z.string().optional(),
      tables: list(relation.extend(sourceKeys)),
      ...sourceKeys,
      ...ignored("description", "database", "loader", "meta", "tags"),
    }),
  ),
  unit_tests: list(unitTest),
  publisher: mapping.nullish(),
  ...ignored("version", "macros", "exposures", "downloads", "anchors"),
});

export type ConstraintProperties = z.output<typeof constraint>;
export type ColumnProperties = z.output<typeof column>;
export type TestEntry = z.output<typeof testEntry>;
export type UnitTestProperties = z.output<typeof unitTest>;
export type Fixture = UnitTestProperties["expect"];
export type RelationProperties = z.output<typeof relation> & { readonly file: ProjectFile };

export type SourceProperties = RelationProperties & {
  readonly schema: string;
  /** What the source and then its table say, each directly and under `config`. */
  readonly levels: readonly (FreshnessLevel & { readonly enabled?: unknown })[];
};

export interface Properties {
  readonly models: ReadonlyMap<string, RelationProperties>;
  readonly sources: ReadonlyMap<string, SourceProperties>;
  /** What each publisher's `publisher.yml` states, by the name of its folder. */
  readonly publishers: ReadonlyMap<string, Readonly<Record<string, unknown>>>;
  readonly unitTests: readonly (UnitTestProperties & { readonly file: ProjectFile })[];
}

const packagedDocument = oncePerFile((file) => checkShape(file.path, loadYaml(file), propertyFile));

/** Reads dbt's property files. A project's entry for a name replaces the packaged one. */
export function readProperties(files: readonly ProjectFile[], ignoredKeys: IgnoredKeys): Properties {
  const documents = files.map((file) => ({
    file,
    ...(file.isPackaged
      ? packagedDocument(file)
      : checkShape(file.path, loadYaml(file), propertyFile, ignoredKeys.in(file))),
  }));
  return {
    models: byName(
      documents.flatMap(({ file, models, seeds }) => [...models, ...seeds].map((entry) => ({ ...entry, file }))),
    ),
    sources: byName(
      documents.flatMap(({ file, sources }) =>
        sources.flatMap((source) =>
          source.tables.map((table) => ({
            ...table,
            name: `${source.name}.${table.name}`,
            schema: source.schema ?? source.name,
            identifier: table.identifier ?? table.name,
            levels: [source, source.config, table, table.config].map((level) => level ?? {}),
            file,
          })),
        ),
      ),
    ),
    publishers: new Map(
      documents.flatMap(({ file, publisher }) => {
        const name = file.path.match(/^models\/publishers\/([^/]+)\//)?.[1];
        return name && publisher ? [[name, publisher] as const] : [];
      }),
    ),
    unitTests: documents.flatMap(({ file, unit_tests }) => unit_tests.map((test) => ({ ...test, file }))),
  };
}

/** A project's entry replaces a packaged one, and any other repeat is an error. */
export function byName<Entry extends { name: string; file: ProjectFile }>(
  entries: readonly Entry[],
): Map<string, Entry> {
  const named = new Map<string, Entry>();
  for (const entry of entries) {
    const earlier = named.get(entry.name)?.file;
    if (earlier?.isPackaged === entry.file.isPackaged) {
      throw new UsageError(`${entry.name} is defined twice: in ${earlier.path} and in ${entry.file.path}.`);
    }
    named.set(entry.name, entry);
  }
  return named;
}

/** The column as SQL. Like dbt, this leaves it unquoted unless the YAML says `quote`. */
export function columnSql({ name, quote }: ColumnProperties): string {
  return quote ? `"${name.replaceAll('"', '""')}"` : name;
}
