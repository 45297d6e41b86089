import type { Snapshot } from "../../page/snapshot.js";
import type { Calendar } from "../data.js";

/** Up to about four months, a monthly trend would have too few points to show anything. */
const MOST_DAILY_POINTS = 125;
const DAYS = "(select year, crash_date, day_of_week, is_covered from gold.dim_time where hour = 0) as days";

export async function readCalendar(snapshot: Snapshot): Promise<Calendar> {
  const [covered] = await snapshot.rows<{ span: number | null }>(
    `select max(crash_date) - min(crash_date) as span from ${DAYS} where is_covered`,
  );
  const step = (covered?.span ?? 0) < MOST_DAILY_POINTS ? "day" : "month";
  return {
    step,
    periods: await snapshot.rows(
      `select year, period, (period + interval '1 ${step}')::date - period as days,
         count(*) filter (where is_covered) as covered
       from ${DAYS} cross join cast(date_trunc('${step}', crash_date::timestamp) as date) as period
       where crash_date between (select min(crash_date) from ${DAYS} where is_covered)
         and (select max(crash_date) from ${DAYS} where is_covered)
       group by year, period order by period`,
    ),
    weekdays: await snapshot.rows(
      `select year, day_of_week as weekday, count(*) as covered from ${DAYS} where is_covered group by 1, 2`,
    ),
  };
}
