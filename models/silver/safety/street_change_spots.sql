with vertices as (
  select
    site_id,
    radius_m,
    path_number,
    vertex_number,
    {{ city_point('(vertex ->> 1)::float8', '(vertex ->> 0)::float8') }} as position
  from {{ ref('street_change_sites') }}
  cross join jsonb_array_elements(paths) with ordinality as path (vertices, path_number)
  cross join jsonb_array_elements(vertices) with ordinality as vertex (vertex, vertex_number)
),

segments as materialized (
  select
    site_id as shape_id,
    radius_m,
    lseg(position, lead(position, 1, position) over (partition by site_id, path_number order by vertex_number)) as segment
  from vertices
)

select distinct
  shape_id as site_id,
  location_key
from ({{ spots_near('segments') }}) as near
