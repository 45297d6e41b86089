import { plural } from "../../common/text.js";
import { type Client, hasRows, inTransaction, isConnectionLoss, isSqlError, queryRow } from "../../db/client.js";
import { qualify, quoteLiteral } from "../../db/sql.js";
import type { Warehouse } from "../../db/warehouse.js";
import type { Age, Freshness } from "../../modelling/project/freshness.js";
import type { Source } from "../../modelling/project/nodes.js";
import { type Selection, selectNodes } from "../../modelling/project/select.js";
import { readLoadedProject, type Variables } from "../../modelling/runner/loaded-project.js";

export interface SourceFreshness extends Pick<Freshness, "warnAfter" | "errorAfter"> {
  readonly source: string;
  /** `error` also when the check could not be made. */
  readonly status: "pass" | "warn" | "error";
  /** Both are null when it has no rows. */
  readonly newestAt: string | null;
  readonly ageSeconds: number | null;
  readonly error?: string;
}

const SECONDS = { day: 86_400, hour: 3600, minute: 60 };

/** Checks the selected sources that have a limit. A packaged one counts only once it has real data. */
export async function checkFreshness(
  warehouse: Warehouse,
  options: Selection & Variables = {},
): Promise<SourceFreshness[]> {
  const { client } = warehouse;
  const results: SourceFreshness[] = [];
  for (const node of selectNodes(await readLoadedProject(warehouse, options), options)) {
    if (node.kind !== "source" || !node.freshness) continue;
    if (node.file.isPackaged && !(await hasRows(client, `${loadsOf(node)} and not is_demo`))) continue;
    results.push(await check(client, node, node.freshness));
  }
  return results;
}

async function check(client: Client, source: Source, freshness: Freshness): Promise<SourceFreshness> {
  const { warnAfter, errorAfter } = freshness;
  const outcome = { source: source.name, warnAfter, errorAfter, newestAt: null, ageSeconds: null };
  const newest = newestQuery(source, freshness);
  if (!newest) return { ...outcome, status: "error", error: "it needs a loaded_at_field or a loaded_at_query" };
  try {
    const found = await inTransaction(client, async () => {
      await client.query("set transaction read only");
      return queryRow<Pick<SourceFreshness, "newestAt" | "ageSeconds">>(
        client,
        `select to_char(at, 'YYYY-MM-DD"T"HH24:MI:SS"Z"') as "newestAt",
           floor(extract(epoch from now()) - extract(epoch from at))::float8 as "ageSeconds"
         from (select (${newest}\n)::timestamptz as at) as newest`,
      );
    });
    const isPast = (limit?: Age) => limit && (found.ageSeconds ?? Infinity) > limit.count * SECONDS[limit.period];
    return { ...outcome, ...found, status: isPast(errorAfter) ? "error" : isPast(warnAfter) ? "warn" : "pass" };
  } catch (error) {
    if (!isSqlError(error) || isConnectionLoss(error)) throw error;
    return { ...outcome, status: "error", error: error.message };
  }
}

/** Where no column tells the time, the ledger does: when a load last brought something new. */
function newestQuery(source: Source, { loadedAtField, loadedAtQuery, filter = "true" }: Freshness): string | undefined {
  if (loadedAtQuery) return loadedAtQuery.replace(/;\s*$/, "");
  const rows = `${qualify(source.schema, source.alias)} where ${source.declaration ? "is_current and " : ""}(${filter}\n)`;
  if (loadedAtField) return `select max(${loadedAtField}) from ${rows}`;
  return source.declaration && `select max(loaded_at) from (${loadsOf(source)} and rows_stored > 0) as loads`;
}

function loadsOf({ alias }: Source): string {
  return `select * from audit.loads where source = ${quoteLiteral(alias)}`;
}

export function describeFreshness(result: SourceFreshness): string {
  const { source, status, newestAt, ageSeconds, warnAfter, errorAfter, error } = result;
  if (error) return `${source} could not be checked: ${error}`;
  const verdict = { pass: "is fresh", warn: "is stale", error: "is too stale" }[status];
  const limits = Object.entries({ stale: warnAfter, "too stale": errorAfter }).flatMap(([state, limit]) =>
    limit ? `as ${state} after ${plural(limit.count, limit.period)}` : [],
  );
  const age =
    ageSeconds === null
      ? "it has no rows"
      : `its newest data is ${describeAge(ageSeconds)}, from ${newestAt?.slice(0, 16).replace("T", " ")} UTC`;
  return `${source} ${verdict}: ${age}. It counts ${limits.join(", and ")}.`;
}

function describeAge(seconds: number): string {
  if (seconds < 0) return "dated in the future";
  const [unit, length] = Object.entries(SECONDS).find(([, length]) => seconds >= 2 * length) ?? ["minute", 60];
  return `${plural(Math.floor(seconds / length), unit)} old`;
}
