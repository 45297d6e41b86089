import { type Client, hasRows, queryRow, queryRows } from "./client.js";
import { fitsInName, quoteLiteral, quoteName, quoteNames, uniqueName } from "./sql.js";

/** Roles are shared by a server's databases, so each warehouse's reader is named after its database. */
export async function readerRole(client: Client): Promise<{ name: string; exists: boolean }> {
  const { database } = await queryRow<{ database: string }>(client, "select current_database() as database");
  const name = fitsInName(`${database}_reader`) ? `${database}_reader` : uniqueName(`reader_${database}`);
  return { name, exists: await hasRows(client, "select from pg_roles where rolname = $1", [name]) };
}

export function createReaderSql(role: string, password: string): string {
  return [
    `create role ${quoteName(role)} login password ${quoteLiteral(password)};`,
    `alter role ${quoteName(role)} set default_transaction_read_only = on;`,
    `alter role ${quoteName(role)} set search_path = gold, analytics;`,
  ].join("\n");
}

/** Lets the reader, if there is one, read what is published in the gold schemas and `analytics`. */
export async function grantToReader(client: Client): Promise<void> {
  const role = await readerRole(client);
  if (!role.exists) return;
  const unread = await queryRows<{ schema: string; name: string }>(
    client,
    `select state ->> 'schema' as schema, name
     from audit.published
     where case when kind = 'relation' then not has_table_privilege($1, to_regclass(name), 'select') end
       and state ->> 'schema' ~ '^(gold(_.+)?|analytics)$'`,
    [role.name],
  );
  if (unread.length === 0) return;
  await client.query(`
    grant usage on schema ${quoteNames([...new Set(unread.map(({ schema }) => schema))])} to ${quoteName(role.name)};
    grant select on ${unread.map(({ name }) => name).join(", ")} to ${quoteName(role.name)}`);
}
