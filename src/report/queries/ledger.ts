import type { Client } from "../../db/client.js";
import type { Snapshot } from "../../page/snapshot.js";
import { readReconciliations, unpublishedSources } from "../../status/read-status.js";
import type { Ledger } from "../data.js";

export async function readLedger(snapshot: Snapshot, client: Client): Promise<Ledger> {
  const [lastBuild] = await snapshot.rows<{ status: string }>(
    "select status from audit.builds order by build_id desc limit 1",
  );
  return {
    sources: await snapshot.rows(
      `select source, count(*) as loads, sum(rows_read) as read, sum(rows_rejected) as rejected,
         sum(rows_loaded - rows_stored) as repeated, sum(rows_stored) as staged, bool_or(is_demo) as "isDemo"
       from audit.loads group by source order by read desc, source`,
    ),
    reconciliation: Object.entries(await readReconciliations(client)).flatMap(([relation, rows]) =>
      rows.map((row) => ({
        subject: relation.replace(/^audit\.reconciliation_?/, ""),
        measure: String(row.measure),
        staged: Number(row.staged),
        superseded: Number(row.superseded),
        published: Number(row.published),
        unexplained: Number(row.unexplained),
      })),
    ),
    unpublishedSources: await unpublishedSources(client),
    hasLastBuildFailed: lastBuild?.status === "failed",
    testWarnings: await snapshot.rows(
      `select coalesce(nullif(description, ''), test) as description, failures from audit.test_results
       where status = 'warn' and build_id = (select max(build_id) from audit.builds where status = 'published')
       order by failures desc, test`,
    ),
  };
}
