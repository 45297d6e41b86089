import { queryRow } from "../../db/client.js";
import { quoteNames } from "../../db/sql.js";
import type { Warehouse } from "../../db/warehouse.js";
import type { SourceDeclaration } from "../../project/sources.js";
import { stagingTable } from "../staging-table.js";
import type { Destination, RecordCounts } from "./destination.js";
import { changedValues, recordChange } from "./source-changes.js";
import { rangesOfWords, versionRanges, wordAndBits } from "./version-ranges.js";
import { analyze, type WorkTables } from "./work-tables.js";

const ROWS_WORTH_ANALYZING = 10_000;

interface Merge {
  readonly warehouse: Warehouse;
  readonly source: SourceDeclaration;
  readonly loadId: number;
  /** How many rows the load has taken before. */
  readonly rowsLoaded: number;
  readonly incoming: string;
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
    settle: ({ rowCount }) => merge({ warehouse, source, loadId, rowsLoaded, incoming }, rowCount, work),
  };
}

async function merge(task: Merge, rowCount: number, work: WorkTables): Promise<RecordCounts> {
  const { warehouse, source, incoming } = task;
  const { client } = warehouse;
  const staging = stagingTable(source);
  await analyze(warehouse, `${incoming} (record_id, row_hash)`);
  const withSameVersion = (rows: string) => `
    ${rows} as incoming
    left join ${staging} as staged
      on staged.record_id = incoming.record_id and staged.row_hash = incoming.row_hash and staged.is_current`;
  // The one large join. It gives a row for each record that differs, and a word for every 64 versions that do not.
  // The planner cannot know that those are few, and would find them too dear to gather from parallel workers.
  await client.query("set local parallel_tuple_cost = 0");
  const compared = await work.fill(
    "compared",
    "record_id, word, bits",
    `select case when staged.version_id is null then incoming.record_id else 0 end, ${wordAndBits("staged.version_id")}
     from ${withSameVersion(incoming)}
     group by 1, 2`,
  );
  await client.query("reset parallel_tuple_cost");
  const isDiffering = `incoming.record_id in (select record_id from ${compared.table} where word is null)`;
  // Two more steps read the rows that differ. Where they are few, a copy spares one of the scans.
  const { table: differing } =
    compared.rowCount < rowCount / 10
      ? await work.fill("differing", "record_id", `select * from ${incoming} as incoming where ${isDiffering}`)
      : { table: incoming };
  // A record that the file has more than once keeps its version if the last row repeats it.
  const touched = await work.fill(
    "touched",
    "record_id, last_place, kept_hash",
    `select incoming.record_id, max(incoming.version_id),
       case when max(incoming.version_id) = max(incoming.version_id) filter (where staged.is_current)
         then max(staged.row_hash) end
     from ${withSameVersion(differing)}
     where ${isDiffering}
     group by incoming.record_id`,
  );
  const recordsUnchanged = await rememberRepeats(task, compared.table, touched.table);
  if (touched.rowCount === 0) return { recordsAdded: 0, recordsChanged: 0, recordsUnchanged, rowsStored: 0 };

  const retired = await client.query(
    `update ${staging} as staged set is_current = false
     from ${touched.table} as touched
     where staged.record_id = touched.record_id and staged.is_current and touched.kept_hash is null`,
  );
  const rowsStored = await storeRows({ ...task, incoming: differing }, touched.table);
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
async function storeRows({ warehouse, source, loadId, rowsLoaded, incoming }: Merge, touched: string): Promise<number> {
  const copied = ["record_id", "row_hash", "load_id", "line", ...source.columns.map(({ name }) => name)];
  const isLast = "incoming.version_id = touched.last_place";
  const { rowCount } = await warehouse.client.query(
    `insert into ${stagingTable(source)} (${quoteNames(copied)}, is_current, version_id)
     select ${quoteNames(copied, "incoming")}, ${isLast},
       case when ${isLast} then (${loadId}::bigint << 32) + ${rowsLoaded} + row_number() over () end
     from ${incoming} as incoming join ${touched} as touched on touched.record_id = incoming.record_id
     where incoming.row_hash is distinct from touched.kept_hash`,
  );
  return rowCount ?? 0;
}
