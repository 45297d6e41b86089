import type { Snapshot } from "../../page/snapshot.js";
import { measuresToShow } from "../../status/describe-totals.js";
import { readReconciliations, unpublishedSources } from "../../status/read-status.js";
import type { Ledger } from "../data.js";

const figure = (value: unknown) => (value === null ? null : Number(value));

export async function readLedger(snapshot: Snapshot): Promise<Ledger> {
  const [lastBuild] = await snapshot.rows<{ status: string }>(
    "select status from audit.builds order by build_id desc limit 1",
  );
  return {
    sources: await snapshot.rows(
      `select source, count(*) as loads, sum(rows_read) as read, sum(rows_rejected) as rejected,
         sum(rows_loaded - rows_stored) as repeated, sum(rows_stored) as staged, bool_or(is_demo) as "isDemo"
       from audit.loads group by source order by read desc, source`,
    ),
    reconciliation: measuresToShow(Object.values(await snapshot.use(readReconciliations))).map(({ row, many }) => ({
      measure: many,
      staged: figure(row.staged),
      superseded: figure(row.superseded),
      published: figure(row.published),
      unexplained: Number(row.unexplained),
    })),
    unpublishedSources: await snapshot.use(unpublishedSources),
    hasLastBuildFailed: lastBuild?.status === "failed",
    testWarnings: await snapshot.rows(
      `select coalesce(nullif(description, ''), test) as description, failures from audit.test_results
       where status = 'warn' and build_id = (select max(build_id) from audit.builds where status = 'published')
       order by failures desc, test`,
    ),
  };
}
