import type { Snapshot } from "../../page/snapshot.js";
import type { Places, Position } from "../data.js";
import { CASUALTIES, CRASHES } from "./star.js";

const CELLS_ACROSS = 80;
const SMALLEST_CELL_DEGREES = 0.001;
const RANKED = 10;

const INTERSECTIONS = `
  with sites as (
    select intersection as name, borough, year, ${CASUALTIES}, sum(total_persons_affected) + count(*) / 1e6 as score,
      round(avg(longitude)::numeric, 5) as longitude, round(avg(latitude)::numeric, 5) as latitude
    from ${CRASHES} where intersection is not null
    group by grouping sets ((intersection, borough, year), (intersection, borough))
  )
  select name, borough, year, crashes, injured, killed, score, longitude, latitude
  from (select *, row_number() over (partition by borough, year order by score desc, name) as rank from sites) as ranked
  where rank <= ${RANKED} order by score desc, name, borough`;

export async function readPlaces(snapshot: Snapshot): Promise<Places> {
  const cellSize = await chooseCellSize(snapshot);
  return {
    cellSize,
    cells: await snapshot.rows(
      `select borough, year, floor(longitude / ${cellSize[0]}) as x, floor(latitude / ${cellSize[1]}) as y,
         count(*) as crashes, sum(total_persons_affected) as hurt
       from ${CRASHES} where latitude is not null group by 1, 2, 3, 4`,
    ),
    intersections: await snapshot.rows(INTERSECTIONS),
    outlines: [],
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
