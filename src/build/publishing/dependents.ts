import { type Client, isSqlError, queryRows } from "../../db/client.js";
import { BuildError } from "../../errors.js";
import { labelOf, type Model } from "../../project/nodes.js";

export interface DependentView {
  readonly name: string;
  readonly query: string;
  readonly options: string | null;
}

/** The views that read a relation directly, whoever made them. */
export function dependentViews(client: Client, relation: string): Promise<DependentView[]> {
  return queryRows<DependentView>(
    client,
    `select distinct c.oid::regclass::text as name, pg_get_viewdef(c.oid) as query, array_to_string(c.reloptions, ', ') as options
     from pg_depend as d
     join pg_rewrite as r on r.oid = d.objid and d.classid = 'pg_rewrite'::regclass
     join pg_class as c on c.oid = r.ev_class and c.relkind = 'v'
     where d.refobjid = $1::regclass and c.oid <> d.refobjid`,
    [relation],
  );
}

/** Turns PostgreSQL's refusal to change a relation into advice. Other errors, lock timeouts among them, pass through. */
export function explainBreakage(model: Model, error: unknown, dependent?: string): unknown {
  if (!isSqlError(error) || !(/^(2BP01|0A000)$/.test(error.code ?? "") || (dependent && error.code?.startsWith("42"))))
    return error;
  const detail = dependent ? `view ${dependent}: ${error.message}` : (error.detail ?? error.message);
  return new BuildError(
    `The change to ${labelOf(model)} (${model.file.path}) would break something that depends on it:\n${detail}\n` +
      "Change or drop that first, or keep the columns that it uses.",
  );
}
