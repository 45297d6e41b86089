import type { Snapshot } from "../../page/snapshot.js";
import type { Places, Position } from "../data.js";
import { CASUALTIES, CRASHES } from "./star.js";

const CELLS_ACROSS = 80;
const SMALLEST_CELL_DEGREES = 0.001;
const RANKED = 10;
const OUTLINE_DEGREES = 0.0006;

// Single years are counted at the sites of the analysis, which gives crashes with no borough to a site of their name.
const INTERSECTIONS = `
  with sites as materialized (
    select * from analytics.worst_intersections where intersection is not null
  ),
  counts as (
    select intersection, borough, year, ${CASUALTIES}
    from ${CRASHES} where location_type = 'intersection' group by 1, 2, 3
  ),
  namesakes as (
    select intersection, min(rank) as rank from sites group by intersection
  ),
  years as (
    select coalesce(sites.rank, namesakes.rank) as rank, year,
      sum(counts.crashes) as crashes, sum(injured) as injured, sum(killed) as killed
    from counts left join sites using (intersection, borough) join namesakes using (intersection) group by 1, 2
  ),
  lists as (
    select intersection as name, borough, null as year, crashes, persons_injured as injured, persons_killed as killed,
      longitude, latitude, expected_harm as harm, expected_harm_low as "harmLow", expected_harm_high as "harmHigh",
      array[rank] as position
    from sites
    union all
    select intersection, borough, year, years.crashes, injured, killed, longitude, latitude, null, null, null,
      array[-(injured + killed), -killed, -years.crashes, rank]::bigint[]
    from years join sites using (rank)
  )
  select name, borough, year, crashes, injured, killed, longitude, latitude, harm, "harmLow", "harmHigh"
  from (select *, row_number() over (partition by borough, year order by position) from lists) as ranked
  where row_number <= ${RANKED} order by position`;

// Of a run of points that round to the same spot, only the first is kept.
const OUTLINES = `
  with points as (
    select zone_id, part, ring_number, point_number, (point ->> 0)::numeric as x, (point ->> 1)::numeric as y
    from silver.taxi_zone_outlines
    cross join jsonb_array_elements(rings) with ordinality as ring (ring, ring_number)
    cross join jsonb_array_elements(ring) with ordinality as point (point, point_number)
  ),
  runs as (
    select *, spot is distinct from lag(spot) over (partition by zone_id, part, ring_number order by point_number) as is_first
    from points cross join lateral (select array[round(x / ${OUTLINE_DEGREES}), round(y / ${OUTLINE_DEGREES})] as spot) as rounded
  ),
  simplified as (
    select zone_id, part, ring_number, array_agg(array[round(x, 4), round(y, 4)] order by point_number) as ring
    from runs where is_first group by 1, 2, 3 having count(*) > 3
  )
  select json_agg(ring || ring[1:1] order by ring_number) as rings from simplified group by zone_id, part`;

export async function readPlaces(snapshot: Snapshot): Promise<Places> {
  const cellSize = await chooseCellSize(snapshot);
  return {
    cellSize,
    cells: await snapshot.rows(
      `select borough, year, floor(longitude / ${cellSize[0]}) as x, floor(latitude / ${cellSize[1]}) as y,
         count(*) as crashes, sum(total_persons_affected) as hurt
       from ${CRASHES} where latitude is not null group by 1, 2, 3, 4`,
    ),
    intersections: await snapshot.rowsIf("analytics.worst_intersections", INTERSECTIONS),
    outlines: await snapshot.rowsIf("silver.taxi_zone_outlines", OUTLINES),
  };
}

/** Squares on the ground, sized so that one neighbourhood gets as fine a map as the whole city. */
async function chooseCellSize(snapshot: Snapshot): Promise<Position> {
  const spread = (column: string) =>
    `percentile_disc(0.995) within group (order by ${column}) - percentile_disc(0.005) within group (order by ${column})`;
  const [area] = await snapshot.rows<{ width: number; height: number; squeeze: number }>(
    `select ${spread("longitude")} as width, ${spread("latitude")} as height, cosd(round(avg(latitude))) as squeeze
     from gold.dim_location where latitude is not null having count(*) > 0`,
  );
  const { width = 0, height = 0, squeeze = 1 } = area ?? {};
  const side = Math.max(SMALLEST_CELL_DEGREES, Math.max(width * squeeze, height) / CELLS_ACROSS);
  return [side / squeeze, side];
}
