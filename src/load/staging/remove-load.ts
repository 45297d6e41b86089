import { type Client, queryRow, queryRows } from "../../db/client.js";
import type { Warehouse } from "../../db/warehouse.js";
import type { SourceDeclaration } from "../../project/sources.js";
import { stagingTable } from "../staging-table.js";
import { changedValues, recordChange } from "./source-changes.js";
import { versionRanges } from "./version-ranges.js";
import { WorkTables } from "./work-tables.js";

export interface Removal {
  readonly rowsRemoved: number;
  /** Rows that stay, because a later load repeated them. */
  readonly rowsHandedOver: number;
  /** Records whose earlier version is current again. */
  readonly recordsRestored: number;
}

/** Takes a load out of staging and the ledger, inside the caller's transaction. Its source may no longer be declared. */
export async function removeLoad(
  warehouse: Warehouse,
  load: { readonly loadId: number; readonly source: string },
  declaration: SourceDeclaration | undefined,
): Promise<Removal> {
  const { client } = warehouse;
  const { loadId, source } = load;
  const staging = stagingTable({ name: source });
  const work = new WorkTables(warehouse);
  const touched = await work.fill(
    "touched",
    "record_id",
    `select distinct record_id from ${staging} where load_id = ${loadId}`,
  );
  if (touched.rowCount > 0) {
    await recordChange(client, source, declaration ? await changedValues(client, declaration, touched) : null, true);
  }
  const rowsHandedOver = await handOver(client, staging, loadId);
  const removed = await client.query(`delete from ${staging} where load_id = ${loadId}`);
  const restored = await client.query(
    `update ${staging} as staged set is_current = true
     from (
       select record_id, max(version_id) as version_id
       from ${staging} join ${touched.table} using (record_id)
       group by record_id
     ) as latest
     where staged.record_id = latest.record_id and staged.version_id = latest.version_id and not staged.is_current`,
  );
  await work.drop();
  await client.query("delete from audit.loads where load_id = $1", [loadId]);
  return { rowsRemoved: removed.rowCount ?? 0, rowsHandedOver, recordsRestored: restored.rowCount ?? 0 };
}

/** Gives each row to the first later load that repeated it, which would have stored it had this load never been. */
async function handOver(client: Client, staging: string, loadId: number): Promise<number> {
  const heirs = await queryRows<{ load_id: number }>(
    client,
    `select load_id from audit.repeated_rows join audit.loads using (load_id)
     where load_id > $1 and source = (select source from audit.loads where load_id = $1)
     order by load_id`,
    [loadId],
  );
  if (heirs.length === 0) return 0;
  const owned = `select version_id from ${staging} where load_id = ${loadId} and version_id is not null`;
  let { unclaimed } = await queryRow<{ unclaimed: string }>(
    client,
    `select version_ids::text as unclaimed from (${versionRanges(owned)}) as owned`,
  );
  let total = 0;
  for (const heir of heirs) {
    const { claimed, rest } = await queryRow<{ claimed: string; rest: string }>(
      client,
      `select ($1::int8multirange * version_ids)::text as claimed, ($1::int8multirange - version_ids)::text as rest
       from audit.repeated_rows where load_id = $2`,
      [unclaimed, heir.load_id],
    );
    if (claimed === "{}") continue;
    unclaimed = rest;
    const { rowCount } = await client.query(
      `update ${staging} set load_id = $1, line = null where load_id = $2 and version_id <@ $3::int8multirange`,
      [heir.load_id, loadId, claimed],
    );
    await client.query("update audit.loads set rows_stored = rows_stored + $2 where load_id = $1", [
      heir.load_id,
      rowCount,
    ]);
    total += rowCount ?? 0;
  }
  return total;
}
