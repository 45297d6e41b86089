import { qualify } from "../../db/sql.js";
import type { ModelConfig, TestConfig } from "./config-shapes.js";
import type { ProjectFile } from "./files.js";
import type { Freshness } from "./freshness.js";
import type { UnitTestProperties } from "./properties.js";
import type { SourceDeclaration } from "./sources.js";
import type { Template } from "./template/renderer.js";

interface Relation {
  /** What `ref` takes, or `source_name.table_name` for a source. */
  readonly name: string;
  readonly schema: string;
  /** Its name in the database. */
  readonly alias: string;
  readonly description: string;
  readonly columns: readonly ColumnDoc[];
  readonly dependsOn: readonly string[];
  readonly tags: readonly string[];
  readonly file: ProjectFile;
}

export interface ColumnDoc {
  readonly name: string;
  readonly description: string;
}

export interface Source extends Relation {
  readonly kind: "source";
  /** Absent for a table that something other than the loader fills. */
  readonly declaration?: SourceDeclaration;
  /** The seed or model whose table this is. dbt projects often read their seeds as sources. */
  readonly builtBy?: string;
  /** Absent unless its YAML sets a limit. */
  readonly freshness?: Freshness;
}

/** A seed is a model whose SQL is made from its CSV. */
export interface Model extends Relation {
  readonly kind: "model" | "seed";
  readonly materialized: "view" | "table" | "incremental";
  readonly config: ModelConfig;
  readonly keys: readonly Key[];
  /** If it replaces a packaged model: that one's columns with a `data_type`, which are null where it lacks them. */
  readonly optionalColumns: readonly { readonly name: string; readonly type: string }[];
  readonly template: Template;
  /** The SQL for a build from nothing, against the published names. */
  readonly sql: string;
}

export type Node = Source | Model;

/** A constraint or an index. Its name follows from its definition, so a changed one is a new one. */
export type Key = { readonly name: string } & (
  | { readonly kind: "primary" | "unique"; readonly columns: readonly string[] }
  | { readonly kind: "index"; readonly expressions: readonly string[]; readonly method: string }
  | { readonly kind: "check"; readonly expression: string }
  | ({ readonly kind: "foreign"; readonly columns: readonly string[] } & Parent)
);

interface Parent {
  readonly parent: string;
  readonly parentColumns: readonly string[];
}

/** What a data test looks for. Its columns are SQL expressions, as in dbt. */
export type Check =
  | { readonly kind: "rows"; readonly model: string; readonly failsWhen: string; readonly groupBy?: string }
  | { readonly kind: "unique"; readonly model: string; readonly columns: readonly string[] }
  | ({ readonly kind: "relationship"; readonly model: string; readonly columns: readonly string[] } & Parent)
  | { readonly kind: "query"; readonly template: Template; readonly sql: string };

export type RowCheck = Extract<Check, { kind: "rows" }>;

export interface DataTest {
  readonly name: string;
  readonly description: string;
  readonly check: Check;
  readonly config: TestConfig;
  /** The key that, once PostgreSQL has accepted it, proves that the test passes. */
  readonly provedBy?: string;
  readonly dependsOn: readonly string[];
  readonly file: ProjectFile;
}

export interface UnitTest extends UnitTestProperties {
  readonly file: ProjectFile;
}

export interface Project {
  /** In dependency order. */
  readonly nodes: ReadonlyMap<string, Node>;
  /** Models that wait for a source that has no data yet, and the sources that would wake each. */
  readonly dormant: ReadonlyMap<string, { readonly model: Model; readonly waitsFor: readonly string[] }>;
  readonly tests: readonly DataTest[];
  readonly unitTests: readonly UnitTest[];
  readonly warnings: readonly string[];
  /** What a user should know although it may well be meant, such as that a packaged model is replaced. */
  readonly notices: readonly string[];
}

export function isModel(node: Node): node is Model {
  return node.kind !== "source";
}

export function labelOf(node: Pick<Node, "schema" | "alias">): string {
  return `${node.schema}.${node.alias}`;
}

/** Its quoted, qualified name once it is published. */
export function relationOf({ schema, alias }: Pick<Node, "schema" | "alias">): string {
  return qualify(schema, alias);
}

export function primaryKeyOf(model: Model): readonly string[] | undefined {
  return model.keys.flatMap((key) => (key.kind === "primary" ? [key.columns] : []))[0];
}

/** For names that the graph has already checked. */
export function lookUp<Value>(entries: ReadonlyMap<string, Value>, name: string): Value {
  const value = entries.get(name);
  if (value === undefined) throw new Error(`${name} is not in the graph`);
  return value;
}

/** Whether a model reads a source itself, or through views alone. */
export function readsSource(project: Project, { dependsOn }: Model): boolean {
  return dependsOn.some((name) => {
    const input = lookUp(project.nodes, name);
    return isModel(input) ? input.materialized === "view" && readsSource(project, input) : true;
  });
}
