import { type Client, queryRows } from "../../db/client.js";
import type { SourceDeclaration } from "../../project/sources.js";
import { stagingTable } from "../staging-table.js";

const MAX_LISTED_VALUES = 200_000;

/** The source's `changes_by` values over every version of the records in a work table. Null if there are too many. */
export async function changedValues(
  client: Client,
  source: SourceDeclaration,
  records: { readonly table: string; readonly rowCount: number },
): Promise<(string | null)[] | null> {
  if (source.changesBy === "record_id" && records.rowCount > MAX_LISTED_VALUES) return null;
  const rows = await queryRows<{ value: string | null }>(
    client,
    `select distinct (${source.changesBy})::text as value
     from ${stagingTable(source)}
     where record_id in (select record_id from ${records.table})
     limit ${MAX_LISTED_VALUES + 1}`,
  );
  return rows.length > MAX_LISTED_VALUES ? null : rows.map(({ value }) => value);
}

export async function recordChange(
  client: Client,
  source: string,
  values: readonly (string | null)[] | null,
  isUnload = false,
): Promise<void> {
  await client.query("insert into audit.source_changes (source, is_unload, changed_values) values ($1, $2, $3)", [
    source,
    isUnload,
    values,
  ]);
}

/** Folds a source's older changes into one that lists no values. A model that is so far behind is built whole. */
export async function foldOldChanges(client: Client, source: string, kept: number): Promise<void> {
  await client.query(
    `with folded as (
       update audit.source_changes set changed_values = null
       where change_id = (select change_id from audit.source_changes where source = $1 order by change_id desc offset $2 limit 1)
       returning change_id
     )
     delete from audit.source_changes
     where source = $1 and not is_unload and change_id < (select change_id from folded)`,
    [source, kept],
  );
}
