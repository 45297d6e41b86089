import type { Snapshot } from "../../page/snapshot.js";
import type { Calendar, NewYork, Places, Position } from "../data.js";

type CrashCounts = Pick<NewYork, "totals" | "trend" | "weekHours" | "factors" | "vehicles"> & Pick<Places, "cells">;

const CASUALTIES = "count(*) as crashes, sum(injured) as injured, sum(killed) as killed";
const SUMS = "sum(crashes) as crashes, sum(injured) as injured, sum(killed) as killed";

/** Joining crashes to their places is the slow step, so one statement does it once and takes every count from that. */
export async function readCrashCounts(
  snapshot: Snapshot,
  step: Calendar["step"],
  cellSize: Position,
): Promise<CrashCounts | undefined> {
  const counts = {
    totals: TOTALS,
    trend: `select borough, year, date_trunc('${step}', crash_date::timestamp)::date as period, is_covered as "isCovered", ${SUMS}
      from days group by 1, 2, 3, 4`,
    weekHours: WEEK_HOURS,
    factors: byName(
      "factor",
      "case when factor_category = 'Unspecified' then 'Unspecified' else contributing_factor end",
    ),
    vehicles: byName("vehicle", "vehicle_type_name"),
    cells:
      "select borough, year, x, y, count(*) as crashes, sum(injured + killed) as hurt from crashes where x is not null group by 1, 2, 3, 4",
  };
  const columns = Object.entries(counts).map(
    ([name, sql]) => `(select coalesce(json_agg(found), '[]') from (${sql}) as found) as "${name}"`,
  );
  const [found] = await snapshot.rows<CrashCounts>(`with ${crashes(cellSize)}, ${DAYS} select ${columns.join(", ")}`);
  return found;
}

// A time key is yyyymmddhh, with 99 for no hour. Taking it apart spares a join of every crash to dim_time.
const crashes = ([width, height]: Position) => `
  places as materialized (
    select location_key, borough, floor(longitude / ${width})::integer as x, floor(latitude / ${height})::integer as y
    from gold.dim_location
  ),
  crashes as materialized (
    select time_key / 1000000 as year, time_key / 100 as day_key, time_key % 100 as hour,
      persons_injured as injured, persons_killed as killed, x, y,
      primary_factor_key as factor_key, primary_vehicle_key as vehicle_key, is_exact_midnight, borough
    from gold.fact_collisions join places using (location_key)
  )`;

const DAYS = `
  calendar as materialized (
    select time_key / 100 as day_key, crash_date, day_of_week, is_covered from gold.dim_time where hour = 0
  ),
  days as materialized (
    select * from (
      select borough, year, day_key, ${CASUALTIES}, count(x) as placed from crashes group by 1, 2, 3
    ) as counts join calendar using (day_key)
  )`;

/** Most crashes add nothing to these, and are passed over. */
const DETAILS = {
  casualtyCrashes: "(total_persons_affected > 0)::integer",
  pedestriansInjured: "pedestrians_injured",
  pedestriansKilled: "pedestrians_killed",
  cyclistsInjured: "cyclist_injured",
  cyclistsKilled: "cyclist_killed",
  motoristsInjured: "motorist_injured",
  motoristsKilled: "motorist_killed",
  withoutCount: "is_casualty_count_missing::integer",
  withoutTime: "(crash_time is null)::integer",
  atMidnight: "is_exact_midnight::integer",
};

const TOTALS = `
  select totals.*, ${Object.keys(DETAILS).map((name) => `coalesce("${name}", 0) as "${name}"`)}
  from (
    select borough, year, ${SUMS}, min(crash_date) as "firstDate", max(crash_date) as "lastDate",
      sum(crashes - placed) as "withoutPosition", coalesce(sum(crashes) filter (where is_covered), 0) as "onCoveredDays"
    from days group by 1, 2
  ) as totals
  left join (
    select borough, time_key / 1000000 as year, ${Object.entries(DETAILS).map(([name, sql]) => `sum(${sql}) as "${name}"`)}
    from gold.fact_collisions join places using (location_key)
    where greatest(${Object.values(DETAILS)}) > 0 group by 1, 2
  ) as details using (borough, year)`;

const WEEK_HOURS = `
  select borough, year, day_of_week as weekday, hour, count(*) as crashes,
    count(*) filter (where is_exact_midnight) as "atMidnight"
  from crashes join calendar using (day_key) where is_covered and hour < 99 group by 1, 2, 3, 4`;

const byName = (dimension: "factor" | "vehicle", name: string) => `
  select borough, year, ${name} as name, ${SUMS}
  from (select borough, year, ${dimension}_key, ${CASUALTIES} from crashes group by 1, 2, 3) as counts
  join gold.dim_${dimension} using (${dimension}_key) group by 1, 2, 3`;
