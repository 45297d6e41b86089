import { type Client, queryRow } from "../../db/client.js";
import type { SourceDeclaration } from "../../project/sources.js";
import { formatCount, plural } from "../../text.js";
import { stagingTable } from "../staging-table.js";
import { type LoadSummary, repeatedRows } from "./ledger.js";

/** Rows that share a key but differ may be corrections, or separate records whose ids were rounded or filled in. */
export async function conflictWarnings(
  client: Client,
  source: SourceDeclaration,
  summary: LoadSummary,
): Promise<string[]> {
  if (repeatedRows(summary) === 0) return [];
  const table = stagingTable(source);
  const { count, line } = await queryRow<{ count: number; line: number }>(
    client,
    `select count(*)::int as count, min(earlier.line) as line
     from ${table} as earlier join ${table} as latest using (record_id)
     where earlier.load_id = $1 and not earlier.is_current and latest.is_current and earlier.row_hash <> latest.row_hash`,
    [summary.loadId],
  );
  if (count === 0) return [];
  return [
    `Later rows with the same ${source.rules.key.join(", ")} but other values replaced ${plural(count, "row")} ` +
      `(the first is line ${formatCount(line)}). Unless they are corrections, unload the file and mend its keys.`,
  ];
}
