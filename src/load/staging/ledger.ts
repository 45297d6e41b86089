import { type Client, queryRow, queryRows } from "../../db/client.js";
import type { SourceDeclaration } from "../../project/sources.js";
import { plural } from "../../text.js";
import type { RowWriter } from "../rows/row-writer.js";
import type { RecordCounts } from "./destination.js";

// A month of taxi trips has a few that are dated years away, and would otherwise overlap every other month.
const STRAY_DAY_SHARE = 0.01;
const OVERLAPS_NAMED = 3;

/** One row of the ledger. */
export interface LoadSummary extends RecordCounts {
  readonly loadId: number;
  readonly source: string;
  readonly rowsRead: number;
  readonly rowsLoaded: number;
  readonly rowsRejected: number;
  readonly warnings: readonly string[];
}

/** How many rows a later row of the same load superseded. */
export function repeatedRows({ rowsLoaded, recordsAdded, recordsChanged, recordsUnchanged }: LoadSummary): number {
  return rowsLoaded - recordsAdded - recordsChanged - recordsUnchanged;
}

export async function openEntry(client: Client, source: string, name: string, isDemo: boolean): Promise<number> {
  const { load_id } = await queryRow<{ load_id: number }>(
    client,
    "insert into audit.loads (source, file_name, is_demo) values ($1, $2, $3) returning load_id",
    [source, name, isDemo],
  );
  return load_id;
}

export async function recordDates(
  client: Client,
  loadId: number,
  source: SourceDeclaration,
  { dates, rowsWithoutKey }: RowWriter,
): Promise<void> {
  const all = dates.period();
  const main = source.rules.key.length > 0 ? all : dates.period(STRAY_DAY_SHARE);
  await client.query(
    `update audit.loads
     set first_date = least(first_date, $2), last_date = greatest(last_date, $3),
       main_dates = coalesce(range_merge(main_dates, $4), main_dates, $4), rows_without_key = rows_without_key + $5
     where load_id = $1`,
    [loadId, all?.first, all?.last, main && `[${main.first},${main.last}]`, rowsWithoutKey],
  );
}

/** Rows without a key can only be matched by identical content, so two files of one period may count them twice. */
export async function overlapWarnings(client: Client, loadId: number): Promise<string[]> {
  const overlaps = await queryRows<{ name: string }>(
    client,
    `select format('%s (load %s, %s to %s)', other.file_name, other.load_id,
       lower(this.main_dates * other.main_dates), upper(this.main_dates * other.main_dates) - 1) as name
     from audit.loads as this
     join audit.loads as other
       on other.source = this.source and other.load_id <> this.load_id and other.main_dates && this.main_dates
     where this.load_id = $1 and this.rows_without_key + other.rows_without_key > 0
       and (this.topic is null or other.topic is null)
     order by other.load_id desc`,
    [loadId],
  );
  if (overlaps.length === 0) return [];
  const names = overlaps.slice(0, OVERLAPS_NAMED).map(({ name }) => name);
  if (overlaps.length > names.length) names.push(`and ${plural(overlaps.length - names.length, "other load")}`);
  return [
    `Its dates overlap those of ${names.join(", ")}. Rows without an id match only identical rows, ` +
      "so some may now count twice. If both hold the same events, unload one.",
  ];
}

export async function addCounts(client: Client, summary: LoadSummary): Promise<void> {
  await client.query(
    `update audit.loads
     set rows_read = rows_read + $2, rows_loaded = rows_loaded + $3, rows_rejected = rows_rejected + $4,
       records_added = records_added + $5, records_changed = records_changed + $6,
       records_unchanged = records_unchanged + $7, rows_stored = rows_stored + $8
     where load_id = $1`,
    [
      summary.loadId,
      summary.rowsRead,
      summary.rowsLoaded,
      summary.rowsRejected,
      summary.recordsAdded,
      summary.recordsChanged,
      summary.recordsUnchanged,
      summary.rowsStored,
    ],
  );
}

export async function addWarnings(client: Client, loadId: number, warnings: readonly string[]): Promise<void> {
  await client.query("update audit.loads set warnings = warnings || $2::text[] where load_id = $1", [
    loadId,
    warnings.map((warning) => warning.replaceAll("\0", "")),
  ]);
}
