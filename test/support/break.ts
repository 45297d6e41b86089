import { connect } from "../../src/db/client.js";
import { qualify } from "../../src/db/sql.js";
import { oneServer } from "../../src/db/topology.js";
import { readLoadedProject } from "../../src/modelling/runner/loaded-project.js";
import { failingRowsQuery, findFailures } from "../../src/modelling/runner/testing/failing-rows.js";

/**
 * Tries data tests on a published warehouse. `failuresAfter(test, sql)` counts the test's failures once `sql` has
 * damaged the data, with the keys out of the way, and then undoes it all.
 */
export async function withDamage(project, work) {
  const client = await connect(project.url, "test");
  try {
    const { nodes, tests } = await readLoadedProject({ client, projectDir: project.dir, topology: oneServer });
    const relation = (name) => qualify(nodes.get(name).schema, nodes.get(name).alias);
    await client.query("begin");
    await dropKeys(client);
    const failuresAfter = async (test, sql) => {
      await client.query(`savepoint undamaged; ${sql}`);
      const { failures } = await findFailures(client, test, failingRowsQuery(test, relation));
      await client.query("rollback to undamaged");
      return failures;
    };
    return await work({ tests, relation, failuresAfter });
  } finally {
    await client.end();
  }
}

async function dropKeys(client) {
  const { rows } = await client.query(`
    select format('alter table %s drop constraint %I cascade', conrelid::regclass, conname) as statement, contype = 'f' as is_first
    from pg_constraint where contype in ('p', 'f', 'c') and conrelid in (select to_regclass(name) from audit.published where kind = 'relation')
    union all
    select format('alter table %s alter %I drop not null', attrelid::regclass, attname), null
    from pg_attribute where attnotnull and attnum > 0 and attrelid in (select to_regclass(name) from audit.published where kind = 'relation')
    order by is_first desc nulls last`);
  await client.query(rows.map(({ statement }) => statement).join(";"));
}

/** Damage that breaks a built-in test, worked out from what it checks. Undefined for the others. */
export function ordinaryDamage({ name, check }, relation) {
  if (check.kind === "query") return undefined;
  const table = relation(check.model);
  if (check.kind === "unique") return `insert into ${table} select * from ${table}`;
  if (check.kind === "relationship") return `delete from ${relation(check.parent)}`;
  if (check.groupBy) return `update ${table} set ${check.groupBy} = '-77'`;
  if (name.startsWith("not_null")) return `update ${table} set ${check.failsWhen.replace(" is null", "")} = null`;
}

/** The chosen tests that stay quiet on damaged data. `damage` gives the SQL for those that need their own. */
export function testsThatCannotFail(project, damage, isChosen = (_test) => true) {
  return withDamage(project, async ({ tests, relation, failuresAfter }) => {
    const quiet = [];
    for (const test of tests.filter(isChosen)) {
      const sql = damage[test.name] ?? ordinaryDamage(test, relation);
      if (sql && (await failuresAfter(test, sql)) > (await failuresAfter(test, ""))) continue;
      quiet.push(`${test.name} needs SQL in DAMAGE that makes it fail`);
    }
    return quiet;
  });
}
