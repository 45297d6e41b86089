import { RoadsafeError } from "../../common/errors.js";
import { type Client, queryRows } from "../../db/client.js";
import type { Warehouse } from "../../db/warehouse.js";
import type { TestResult } from "../../modelling/runner/result.js";
import { describeVerdict } from "../../modelling/runner/testing/verdict.js";
import { checkFreshness, type SourceFreshness } from "./freshness.js";

type Row = Record<string, unknown>;

export interface Status {
  readonly sources: readonly Row[];
  readonly recentLoads: readonly Row[];
  readonly lastBuild?: {
    build_id: string;
    status: string;
    started_at: string;
    seconds: string | null;
    error: string | null;
  };
  /** The sources that changed after the models that read them were last published. */
  readonly unpublishedSources: readonly string[];
  readonly warnings: readonly string[];
  readonly reconciliations: Readonly<Record<string, readonly Row[]>>;
  readonly freshness: readonly SourceFreshness[];
}

export const NO_WAREHOUSE: Status = {
  sources: [],
  recentLoads: [],
  unpublishedSources: [],
  warnings: [],
  reconciliations: {},
  freshness: [],
};

const RECENT_LOADS = 10;
const asMinute = (column: string) => `to_char(${column}, 'YYYY-MM-DD HH24:MI "UTC"')`;

export async function readStatus(warehouse: Warehouse): Promise<Status> {
  const { client, reporter } = warehouse;
  const [lastBuild] = await queryRows<NonNullable<Status["lastBuild"]>>(
    client,
    `select build_id, status, ${asMinute("started_at")} as started_at, error,
       round(extract(epoch from finished_at - started_at), 1) as seconds
     from audit.builds order by build_id desc limit 1`,
  );
  return {
    sources: await queryRows(
      client,
      `select source, count(*) as loads, sum(rows_read) as read, sum(rows_rejected) as rejected,
         sum(rows_loaded - rows_stored) as repeated, sum(rows_stored) as staged,
         min(first_date) filter (where replaced_by is null) as first_date,
         max(last_date) filter (where replaced_by is null) as last_date,
         current_date - max(last_date) filter (where replaced_by is null) as days_old
       from audit.loads group by source order by source`,
    ),
    recentLoads: await queryRows(
      client,
      `select load_id, file_name, ${asMinute("loaded_at")} as loaded_at, rows_read as read, rows_rejected as rejected,
         records_added as added, records_changed as changed, records_unchanged as unchanged, replaced_by
       from audit.loads order by load_id desc limit ${RECENT_LOADS}`,
    ),
    lastBuild,
    unpublishedSources: await unpublishedSources(client),
    warnings: await readWarnings(client),
    reconciliations: await readReconciliations(client),
    // A mistake in the project's files should not hide the rest.
    freshness: await checkFreshness(warehouse).catch((error) => {
      if (!(error instanceof RoadsafeError)) throw error;
      reporter.warn(`The sources' freshness was not checked: ${error.message}`);
      return [];
    }),
  };
}

export async function unpublishedSources(client: Client): Promise<string[]> {
  const rows = await queryRows<{ source: string }>(
    client,
    `with latest as (select source, max(change_id) as change_id from audit.source_changes group by source)
     select source
     from latest
     left join audit.published on kind = 'relation' and state -> 'inputs' ? ('staging.' || source)
     group by source, change_id
     having coalesce(min((state -> 'inputs' ->> ('staging.' || source))::bigint) < change_id, source in (select source from audit.loads))
     order by source`,
  );
  return rows.map(({ source }) => source);
}

async function readWarnings(client: Client): Promise<string[]> {
  const lastPublished = "(select max(build_id) from audit.builds where status = 'published')";
  const texts = async (sql: string) => (await queryRows<{ text: string }>(client, sql)).map(({ text }) => text);
  const ofWarehouse = await texts(
    `select format(
       '%s.%s was changed outside RoadSafe, by %s. The totals here are as last published. "roadsafe build" deals with it.',
       schema_name, table_name, string_agg(distinct written_by, ' and ')
     ) as text
     from audit.outside_writes group by schema_name, table_name
     union all
     select unnest(warnings) from audit.builds where build_id = ${lastPublished}`,
  );
  const tests = await queryRows<TestResult>(
    client,
    `select test as name, description, status, failures::float8
     from audit.test_results where build_id = ${lastPublished} and status = 'warn'`,
  );
  const ofLoads = await texts(
    `select format('%s: %s', file_name, unnest(warnings)) as text
     from (select * from audit.loads order by load_id desc limit ${RECENT_LOADS}) as loads`,
  );
  return [...ofWarehouse, ...tests.map(describeVerdict), ...ofLoads];
}

/** Each subject keeps its own, as `audit.reconciliation` or `audit.reconciliation_<subject>`. */
export async function readReconciliations(client: Client): Promise<Record<string, Row[]>> {
  const relations = await queryRows<{ name: string; alias: string }>(
    client,
    `select name, state ->> 'alias' as alias from audit.published
     where kind = 'relation' and starts_with(name, '"audit"."reconciliation') order by alias`,
  );
  const found: Record<string, Row[]> = {};
  for (const { name, alias } of relations) {
    const rows = await queryRows(client, `select * from ${name} order by measure`);
    if (rows.some((row) => Number(row.staged) > 0)) found[`audit.${alias}`] = rows;
  }
  return found;
}
