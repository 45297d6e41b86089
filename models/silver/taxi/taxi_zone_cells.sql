with vertices as (
  select
    zone_id,
    part,
    ring_number,
    vertex_number,
    (vertex ->> 0)::float8 as longitude,
    (vertex ->> 1)::float8 as latitude
  from {{ ref('taxi_zone_outlines') }}
  cross join jsonb_array_elements(rings) with ordinality as part_rings (ring, ring_number)
  cross join jsonb_array_elements(ring) with ordinality as ring_vertices (vertex, vertex_number)
),

in_rows as (
  {{ cut_into_bands('vertices', 'zone_id, part, ring_number', 'latitude', 'cell_y', 40.3, 41.1) }}
),

in_cells as (
  {{ cut_into_bands('in_rows', 'zone_id, part, ring_number, cell_y', 'longitude', 'cell_x', -74.5, -73.4) }}
),

short_rings as (
  select
    cell_x,
    cell_y,
    zone_id,
    part,
    ring_number,
    string_agg({{ zone_point('longitude', 'latitude') }}::text, ',' order by vertex_number)::polygon as ring
  from in_cells
  group by cell_x, cell_y, zone_id, part, ring_number
)

select
  cell_x,
  cell_y,
  zone_id,
  part,
  (array_agg(ring order by ring_number))[1] as outline,
  (array_agg(ring order by ring_number))[2:] as holes
from short_rings
group by cell_x, cell_y, zone_id, part
having min(ring_number) = 1
