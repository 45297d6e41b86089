import type { Warehouse } from "../../db/warehouse.js";
import type { SourceDeclaration } from "../../project/sources.js";
import { stagingTable } from "../staging-table.js";
import { wordAndBits } from "./version-ranges.js";
import { analyze, type WorkTables } from "./work-tables.js";

/** The rows of a later load, copied into the work table `incoming`. */
export interface Copied {
  readonly warehouse: Warehouse;
  readonly source: SourceDeclaration;
  readonly incoming: string;
  readonly rowCount: number;
}

export interface Comparison {
  /** Its rows with a `word` list the staged versions that came again. */
  readonly compared: string;
  /** One row for each record that came with other values than its current ones. */
  readonly touched: { readonly table: string; readonly rowCount: number };
  /** Holds at least all the incoming rows of those records. */
  readonly differing: string;
}

export async function compareWithStaging(
  { warehouse, source, incoming, rowCount }: Copied,
  work: WorkTables,
): Promise<Comparison> {
  const { client } = warehouse;
  await analyze(warehouse, `${incoming} (record_id, row_hash)`);
  const withSameVersion = (rows: string) => `
    ${rows} as incoming
    left join ${stagingTable(source)} as staged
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
  return { compared: compared.table, touched, differing };
}
