import type { Snapshot } from "../../page/snapshot.js";
import type { Places, Position } from "../data.js";

const CELLS_ACROSS = 80;
const SMALLEST_CELL_DEGREES = 0.001;
const OUTLINE_DEGREES = 0.0006;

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

export function readOutlines(snapshot: Snapshot): Promise<Places["outlines"]> {
  return snapshot.rowsIf("silver.taxi_zone_outlines", OUTLINES);
}

/** Squares on the ground, sized so that one neighbourhood gets as fine a map as the whole city. */
export async function chooseCellSize(snapshot: Snapshot): Promise<Position> {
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
