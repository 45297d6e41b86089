const SPELLINGS = [1, 2, 3, 4, 5].map((n) => `('vehicle', vehicle_type_${n}), ('factor', contributing_factor_${n})`);

// A dimension may keep rows that nothing points to any more, so only the rows in use are compared.
const ROWS_IN_USE = {
  "gold.dim_location": "location_key in (select location_key from gold.fact_collisions)",
  "gold.dim_vehicle": "vehicle_key in (select vehicle_key from gold.collision_vehicles)",
  "gold.dim_factor": "factor_key in (select factor_key from gold.collision_vehicles)",
  "silver.reported_spellings": `(kind, spelling) in (
    select kind, upper(spelling collate "C") collate "default" from silver.collisions, lateral (values ${SPELLINGS}) as reported (kind, spelling)
  )`,
};

/** The row count and a checksum of every table in silver and the gold schemas. */
export async function snapshot(project) {
  const tables = await project.query(
    "select schemaname || '.' || tablename as name from pg_tables where schemaname ~ '^(silver|gold)'",
  );
  const queries = tables.map(
    ({ name }) =>
      `select '${name}' as name, count(*) || ':' || coalesce(sum(hashtextextended(t::text, 0)), 0) as checksum
       from ${name} as t where ${ROWS_IN_USE[name] ?? "true"}`,
  );
  return Object.fromEntries((await project.query(queries.join(" union all "))).map((row) => [row.name, row.checksum]));
}
