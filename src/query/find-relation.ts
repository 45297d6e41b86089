import { type Client, queryRows } from "../db/client.js";
import { qualify } from "../db/sql.js";
import { UsageError } from "../errors.js";
import { HOW_TO_FIND_RELATIONS } from "./explain-failure.js";

/**
 * The quoted name of the table or view that a user means. `name` is only ever compared, never run.
 * An exact spelling wins over another case, and the search path over other schemas.
 */
export async function findRelation(client: Client, name: string): Promise<string> {
  const found = await queryRows<{ schema: string; name: string }>(
    client,
    `select nspname as schema, relname as name
     from pg_class as c
     join pg_namespace as n on n.oid = c.relnamespace
     cross join unnest(array[relname, '"' || replace(relname, '"', '""') || '"']) as bare
     cross join unnest(array['', nspname || '.', '"' || replace(nspname, '"', '""') || '".']) as prefix
     where relkind in ('r', 'p', 'v', 'm', 'f') and lower((prefix || bare) collate "C") = lower($1 collate "C")
     order by (prefix || bare) collate "C" <> $1, array_position(current_schemas(true), nspname)
     fetch first 1 row with ties`,
    [name],
  );
  const [first, second] = found;
  if (!first) throw new UsageError(`There is no table or view named ${name}. ${HOW_TO_FIND_RELATIONS}`);
  if (second) {
    throw new UsageError(
      `${name} could be ${found.map((one) => `${one.schema}.${one.name}`).join(" or ")}. Say which.`,
    );
  }
  return qualify(first.schema, first.name);
}
