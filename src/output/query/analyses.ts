import { readFileSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "../../common/errors.js";
import { packageRoot } from "../../common/package-root.js";
import { queryRows } from "../../db/client.js";
import { qualify } from "../../db/sql.js";
import type { Warehouse } from "../../db/warehouse.js";
import { readLoadedProject } from "../../modelling/runner/loaded-project.js";

export interface Analysis {
  readonly name: string;
  readonly description: string;
  /** Its qualified name, as SQL. */
  readonly relation: string;
  /** Of one with many columns, those that carry its finding, in the order of reading. */
  readonly mainColumns?: readonly string[];
}

const SCHEMA = "analytics";

/** The published analyses. They come from the catalog, so a read-only login sees them too. */
export async function listAnalyses({ client }: Warehouse): Promise<Analysis[]> {
  const rows = await queryRows<Pick<Analysis, "name" | "description"> & { columns: string[] }>(
    client,
    `select relname as name, coalesce(obj_description(oid, 'pg_class'), '') as description,
       array(select attname::text from pg_attribute where attrelid = pg_class.oid) as columns
     from pg_class where relnamespace = to_regnamespace('${SCHEMA}') and relkind in ('v', 'r', 'm') order by relname`,
  );
  if (rows.length === 0) throw new UsageError('Nothing is published yet. Run "roadsafe build FILE" first.');
  const listed = readFileSync(join(packageRoot, "models", "analytics", "main-columns.json"), "utf8");
  const mainColumnsOf = new Map(Object.entries<string[]>(JSON.parse(listed)));
  return rows.map(({ name, description, columns }) => {
    const main = mainColumnsOf.get(name);
    // A project may have replaced the analysis with one of another shape.
    const mainColumns = main?.every((column) => columns.includes(column)) ? main : undefined;
    return { name, description, relation: qualify(SCHEMA, name), mainColumns };
  });
}

export async function findAnalysis(warehouse: Warehouse, givenName: string): Promise<Analysis> {
  const name = givenName.toLowerCase().replaceAll("-", "_").replace(`${SCHEMA}.`, "");
  const analyses = await listAnalyses(warehouse);
  const found = analyses.find((analysis) => analysis.name === name);
  if (found) return found;

  const { dormant } = await readLoadedProject(warehouse);
  const waiting = [...dormant.values()].find(({ model }) => model.schema === SCHEMA && model.alias === name);
  if (waiting) {
    throw new UsageError(
      `${name} needs data that is not loaded: ${waiting.waitsFor.join(" or ")}. ` +
        '"roadsafe fetch" lists what can be downloaded; then run "roadsafe build".',
    );
  }
  const words = name.split(/\W|_/).filter((word) => word.length > 2);
  const similar = analyses
    .map((analysis) => analysis.name)
    .filter((other) => words.some((word) => other.includes(word)));
  const hint = similar.length > 0 ? `Did you mean ${similar.slice(0, 5).join(", ")}? ` : "";
  throw new UsageError(`There is no analysis named ${givenName}. ${hint}"roadsafe analyze" lists them all.`);
}
