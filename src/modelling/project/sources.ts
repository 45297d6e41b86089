import { z } from "zod";
import { oncePerFile, type ProjectFile, readProjectFiles } from "./files.js";
import { type ColumnRules, type TableRules, tableShape } from "./source-shape.js";
import { checkShape, parseYaml } from "./yaml.js";

export interface SourceColumn {
  readonly name: string;
  /** Its SQL type. */
  readonly type: string;
  readonly description: string;
  /** The headers that fill it, the preferred one first. Case and punctuation do not count. */
  readonly headers: readonly string[];
  readonly rules: ColumnRules;
}

/** A staging table that the loader fills. */
export interface SourceDeclaration {
  /** The name of its table in `staging`. */
  readonly name: string;
  /** The YAML file that declares it. */
  readonly path: string;
  readonly isPackaged: boolean;
  readonly description: string;
  /** A SQL expression over a staged row. `audit.source_changes` lists its values for the rows that changed. */
  readonly changesBy: string;
  readonly columns: readonly SourceColumn[];
  readonly rules: TableRules;
}

const fileShape = z.object({
  sources: z.array(z.object({ tables: z.array(z.looseObject({})).nullish() })).nullish(),
});

export function readSources(projectDir: string): SourceDeclaration[] {
  return declaredSources(readProjectFiles(projectDir, /\.ya?ml$/));
}

/** A project's declaration replaces a packaged one of the same name. */
export function declaredSources(yamlFiles: readonly ProjectFile[]): SourceDeclaration[] {
  const declarations = yamlFiles.flatMap(declarationsIn);
  return [...new Map(declarations.map((source) => [source.name, source])).values()];
}

const declarationsIn = oncePerFile((file): SourceDeclaration[] => {
  if (!/^sources:/m.test(file.text)) return [];
  const tables = (parseYaml(file, fileShape).sources ?? []).flatMap((source) => source.tables ?? []);
  const loaded = tables.filter((table) => "load" in table);
  return checkShape(file.path, loaded, z.array(tableShape)).map((table) => ({
    name: table.name,
    path: file.path,
    isPackaged: file.isPackaged,
    description: table.description.trim(),
    changesBy: table.load.changes_by,
    rules: table.load,
    columns: table.columns.map(({ name, data_type, description, load }) => ({
      name,
      type: data_type,
      description: description.trim(),
      headers: load.preamble || load.unit_of ? [] : [...new Set([...load.headers, name])],
      rules: load,
    })),
  }));
});
