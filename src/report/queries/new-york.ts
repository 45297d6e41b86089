import type { Snapshot } from "../../page/snapshot.js";
import type { NewYork, Totals } from "../data.js";
import { readCalendar } from "./calendar.js";
import { readPlaces } from "./places.js";
import { CASUALTIES, CRASHES } from "./star.js";

const TOTALS = `
  select borough, year, ${CASUALTIES}, min(crash_date) as "firstDate", max(crash_date) as "lastDate",
    count(*) filter (where total_persons_affected > 0) as "casualtyCrashes",
    sum(pedestrians_injured) as "pedestriansInjured", sum(pedestrians_killed) as "pedestriansKilled",
    sum(cyclist_injured) as "cyclistsInjured", sum(cyclist_killed) as "cyclistsKilled",
    sum(motorist_injured) as "motoristsInjured", sum(motorist_killed) as "motoristsKilled",
    count(*) filter (where is_covered) as "onCoveredDays",
    count(*) filter (where is_casualty_count_missing) as "withoutCount",
    count(*) filter (where latitude is null) as "withoutPosition",
    count(*) filter (where hour is null) as "withoutTime",
    count(*) filter (where is_exact_midnight) as "atMidnight"
  from ${CRASHES} group by borough, year`;

const WEEK_HOURS = `
  select borough, year, day_of_week as weekday, hour, count(*) as crashes,
    count(*) filter (where is_exact_midnight) as "atMidnight"
  from ${CRASHES} where is_covered and hour is not null group by 1, 2, 3, 4`;

const FACTORS = `
  select borough, year, case when factor_category = 'Unspecified' then 'Unspecified' else contributing_factor end as name,
    ${CASUALTIES}
  from ${CRASHES} join gold.dim_factor on factor_key = primary_factor_key group by 1, 2, 3`;

const VEHICLES = `
  select borough, year, vehicle_type_name as name, ${CASUALTIES}
  from ${CRASHES} join gold.dim_vehicle on vehicle_key = primary_vehicle_key group by 1, 2, 3`;

const CLAIMS = `
  select borough, year, vehicle_type_name as vehicle, crash.severity_category as severity, is_synthetic as "isSimulated",
    count(*) as claims, count(*) filter (where claim_status = 'OPEN') as open, sum(claim_amount) as amount
  from ${CRASHES} join gold.fact_claims using (collision_id) join gold.dim_vehicle on vehicle_key = primary_vehicle_key
  group by 1, 2, 3, 4, 5`;

// The largest, not those with the best results, which would be the luckiest.
const STUDIED_SITES = `
  select * from analytics.street_change_effects where cmf is not null order by expected_after desc, site_id limit 100`;

export async function readNewYork(snapshot: Snapshot): Promise<NewYork | undefined> {
  const totals = await snapshot.rowsIf<Totals>("gold.fact_collisions", TOTALS);
  if (totals.length === 0) return undefined;
  const calendar = await readCalendar(snapshot);
  return {
    totals,
    calendar,
    trend: await snapshot.rows(
      `select borough, year, date_trunc('${calendar.step}', crash_date::timestamp)::date as period,
         is_covered as "isCovered", ${CASUALTIES}
       from ${CRASHES} group by 1, 2, 3, 4`,
    ),
    weekHours: await snapshot.rows(WEEK_HOURS),
    factors: await snapshot.rowsIf("gold.dim_factor", FACTORS),
    vehicles: await snapshot.rowsIf("gold.dim_vehicle", VEHICLES),
    claims: await snapshot.rowsIf("gold.fact_claims", CLAIMS),
    places: await readPlaces(snapshot),
    weather: await snapshot.rowsIf("analytics.weather_effects"),
    streetChanges: {
      types: await snapshot.rowsIf("analytics.street_change_effects_by_type"),
      sites: await snapshot.rowsIf("analytics.street_change_effects", STUDIED_SITES),
    },
  };
}
