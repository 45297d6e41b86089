/** Each crash with the borough and year that the filters pick by. */
export const CRASHES = `gold.fact_collisions as crash
  join gold.dim_location using (location_key)
  join gold.dim_time using (time_key)`;

export const CASUALTIES = "count(*) as crashes, sum(persons_injured) as injured, sum(persons_killed) as killed";
