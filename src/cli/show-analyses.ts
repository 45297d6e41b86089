import { formatCount, printable } from "../common/text.js";
import { queryRow } from "../db/client.js";
import { quoteLiteral } from "../db/sql.js";
import type { Warehouse } from "../db/warehouse.js";
import { type Analysis, findAnalysis, listAnalyses } from "../output/query/analyses.js";
import { type PrintOptions, printQuery } from "../output/query/print-query.js";
import type { Context } from "./run.js";

export interface AnalyzeOptions extends PrintOptions {
  readonly all?: boolean;
  readonly limit?: number;
}

const TERMINAL_ROWS = 20;
const PIPED_TABLE_ROWS = 200;

export async function showAnalyses(
  warehouse: Warehouse,
  context: Context,
  name: string | undefined,
  options: AnalyzeOptions,
) {
  const tableRows = process.stdout.isTTY ? TERMINAL_ROWS : PIPED_TABLE_ROWS;
  const { format, limit = format === "table" ? tableRows : undefined } = options;
  const printRows = (sql: string, main?: readonly string[]) =>
    printQuery(warehouse.client, sql, { ...options, main, wrapsText: true }, process.stdout);
  const analyses = name ? [await findAnalysis(warehouse, name)] : await listAnalyses(warehouse);
  context.reporter.clear();
  if (!name && !options.all) {
    if (format === "table") return context.print(listing(analyses));
    const rows = quoteLiteral(JSON.stringify(analyses));
    return void (await printRows(`select * from json_to_recordset(${rows}) as analyses (name text, description text)`));
  }

  const isJsonObject = options.all && format === "json";
  for (const [index, analysis] of analyses.entries()) {
    const gap = index > 0 ? "\n" : "";
    if (isJsonObject) context.print(`${index === 0 ? "{" : ","}${JSON.stringify(analysis.name)}:`);
    else if (format === "table") context.print(printable(`${gap}${analysis.name}: ${analysis.description}`));
    else if (options.all) context.print(printable(`${gap}# ${analysis.name}`));
    const { rowCount } = await printRows(
      `select * from ${analysis.relation} limit ${limit ?? "all"}`,
      analysis.mainColumns,
    );
    if (rowCount !== limit || options.limit) continue;
    const { total } = await queryRow<{ total: number }>(
      warehouse.client,
      `select count(*)::int as total from ${analysis.relation}`,
    );
    if (total > limit) {
      context.reporter.info(
        `The table stops at ${limit} rows of ${formatCount(total)}; --limit or --format csv gives more.`,
      );
    }
  }
  if (isJsonObject) context.print("}");
}

function listing(analyses: readonly Analysis[]): string {
  const width = Math.max(...analyses.map(({ name }) => name.length));
  const room = process.stdout.columns || Number.POSITIVE_INFINITY;
  return analyses
    .map(({ name, description }) => printable(`${name.padEnd(width)}  ${description.split(/(?<=\.)\s/)[0]}`))
    .map((line) => (line.length > room ? `${line.slice(0, room - 1)}…` : line))
    .join("\n");
}
