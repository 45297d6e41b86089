import { queryRow } from "../../db/client.js";
import { quoteNames } from "../../db/sql.js";
import type { Warehouse } from "../../db/warehouse.js";
import type { SourceDeclaration } from "../../project/sources.js";
import { stagingTable } from "../staging-table.js";
import { type Copied, compareWithStaging } from "./compare.js";
import type { Destination, RecordCounts } from "./destination.js";
import { changedValues, recordChange } from "./source-changes.js";
import { rangesOfWords, versionRanges } from "./version-ranges.js";
import { analyze, type WorkTables } from "./work-tables.js";

const ROWS_WORTH_ANALYZING = 10_000;

interface Merge extends Copied {
  readonly loadId: number;
  /** How many rows the load has taken before. */
  readonly rowsLoaded: number;
}

/** Copies into a work table, and stores only the rows that differ from their record's current version. */
export async function laterLoad(
  warehouse: Warehouse,
  source: SourceDeclaration,
  { loadId, rowsLoaded }: Pick<Merge, "loadId" | "rowsLoaded">,
  work: WorkTables,
): Promise<Destination> {
  const incoming = await work.create("incoming", `(like ${stagingTable(source)})`);
  return {
    table: incoming,
    freeze: false,
    settle: ({ rowCount }) => merge({ warehouse, source, loadId, rowsLoaded, incoming, rowCount }, work),
  };
}

async function merge(task: Merge, work: WorkTables): Promise<RecordCounts> {
  const { warehouse, source } = task;
  const { client } = warehouse;
  const staging = stagingTable(source);
  const { compared, touched, differing } = await compareWithStaging(task, work);
  const recordsUnchanged = await rememberRepeats(task, compared, touched.table);
  if (touched.rowCount === 0) return { recordsAdded: 0, recordsChanged: 0, recordsUnchanged, rowsStored: 0 };

  const retired = await client.query(
    `update ${staging} as staged set is_current = false
     from ${touched.table} as touched
     where staged.record_id = touched.record_id and staged.is_current and touched.kept_hash is null`,
  );
  const rowsStored = await storeRows(task, differing, touched.table);
  if (rowsStored >= ROWS_WORTH_ANALYZING) await analyze(warehouse, staging);
  await recordChange(client, source.name, await changedValues(client, source, touched));
  const { replaced } = await queryRow<{ replaced: number }>(
    client,
    `select count(*)::int as replaced from ${touched.table} where kept_hash is null`,
  );
  const recordsChanged = retired.rowCount ?? 0;
  return { recordsAdded: replaced - recordsChanged, recordsChanged, recordsUnchanged, rowsStored };
}

/** Notes which stored rows this load holds as well, and counts them. */
async function rememberRepeats(
  { warehouse, source, loadId }: Merge,
  compared: string,
  touched: string,
): Promise<number> {
  const repeated = rangesOfWords(`select word, bits from ${compared} where word is not null`);
  const replaced = versionRanges(
    `select version_id from ${stagingTable(source)} join ${touched} using (record_id) where is_current and kept_hash is null`,
  );
  const { version_ids, count } = await queryRow<{ version_ids: string; count: number }>(
    warehouse.client,
    `with kept as materialized (select (${repeated}) - (${replaced}) as version_ids)
     select version_ids::text, (select coalesce(sum(upper(ids) - lower(ids)), 0)::int from unnest(version_ids) as ids) as count
     from kept`,
  );
  if (count === 0) return 0;
  await warehouse.client.query(
    `insert into audit.repeated_rows as known values ($1, $2)
     on conflict (load_id) do update set version_ids = known.version_ids + excluded.version_ids`,
    [loadId, version_ids],
  );
  return count;
}

/** Version ids are dealt afresh, without gaps, so that later loads can list them in few ranges. */
async function storeRows(
  { warehouse, source, loadId, rowsLoaded }: Merge,
  differing: string,
  touched: string,
): Promise<number> {
  const copied = ["record_id", "row_hash", "load_id", "line", ...source.columns.map(({ name }) => name)];
  const isLast = "incoming.version_id = touched.last_place";
  const { rowCount } = await warehouse.client.query(
    `insert into ${stagingTable(source)} (${quoteNames(copied)}, is_current, version_id)
     select ${quoteNames(copied, "incoming")}, ${isLast},
       case when ${isLast} then (${loadId}::bigint << 32) + ${rowsLoaded} + row_number() over () end
     from ${differing} as incoming join ${touched} as touched on touched.record_id = incoming.record_id
     where incoming.row_hash is distinct from touched.kept_hash`,
  );
  return rowCount ?? 0;
}
