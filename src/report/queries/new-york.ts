import type { Snapshot } from "../../page/snapshot.js";
import type { NewYork, Places } from "../data.js";
import { readCalendar } from "./calendar.js";
import { readCrashCounts } from "./crash-counts.js";
import { INTERSECTIONS } from "./intersections.js";
import { chooseCellSize, readOutlines } from "./map.js";

type Answers = Pick<NewYork, "claims" | "weather" | "streetChanges"> & Pick<Places, "intersections" | "outlines">;

const STAR = ["fact_collisions", "dim_time", "dim_location", "dim_factor", "dim_vehicle"];

const CLAIMS = `
  select borough, year, vehicle_type_name as vehicle, severity, is_synthetic as "isSimulated",
    sum(claims) as claims, sum(open) as open, sum(amount) as amount
  from (
    select borough, time_key / 1000000 as year, primary_vehicle_key as vehicle_key, claim.severity_category as severity,
      is_synthetic, count(*) as claims, count(*) filter (where claim_status = 'OPEN') as open, sum(claim_amount) as amount
    from gold.fact_claims as claim
    join gold.dim_location using (location_key)
    group by 1, 2, 3, 4, 5
  ) as counts
  join gold.dim_vehicle using (vehicle_key) group by 1, 2, 3, 4, 5`;

// The largest, not those with the best results, which would be the luckiest.
const STUDIED_SITES = `
  select * from analytics.street_change_effects where cmf is not null order by expected_after desc, site_id limit 100`;

export async function readNewYork(snapshot: Snapshot): Promise<NewYork | undefined> {
  for (const table of STAR) if (!(await snapshot.has(`gold.${table}`))) return undefined;
  const [calendar, cellSize] = [await readCalendar(snapshot), await chooseCellSize(snapshot)];
  const [found, { intersections, outlines, ...answers }] = await snapshot.both(
    (first) => readCrashCounts(first, calendar.step, cellSize),
    readAnswers,
  );
  if (!found?.totals.length) return undefined;
  const { cells, ...counts } = found;
  return { ...counts, ...answers, calendar, places: { cellSize, cells, intersections, outlines } };
}

async function readAnswers(snapshot: Snapshot): Promise<Answers> {
  return {
    intersections: await snapshot.rowsIf("analytics.worst_intersections", INTERSECTIONS),
    outlines: await readOutlines(snapshot),
    claims: await snapshot.rowsIf("gold.fact_claims", CLAIMS),
    weather: await snapshot.rowsIf("analytics.weather_effects"),
    streetChanges: {
      types: await snapshot.rowsIf("analytics.street_change_effects_by_type"),
      sites: await snapshot.rowsIf("analytics.street_change_effects", STUDIED_SITES),
    },
  };
}
