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
  // A self-join would take quadratic time over a key that many rows share.
  const { count, line } = await queryRow<{ count: number; line: number }>(
    client,
    `select count(*)::int as count, min(line) as line
     from (
       select load_id, line, row_hash, max(row_hash) filter (where is_current) over (partition by record_id) as kept_hash
       from ${table}
       where record_id in (select record_id from ${table} where load_id = $1 and not is_current)
     ) as versions
     where load_id = $1 and row_hash <> kept_hash`,
    [summary.loadId],
  );
  if (count === 0) return [];
  return [
    `Later rows with the same ${source.rules.key.join(", ")} but other values replaced ${plural(count, "row")} ` +
      `(the first is line ${formatCount(line)}). Unless they are corrections, unload the file and mend its keys.`,
  ];
}
