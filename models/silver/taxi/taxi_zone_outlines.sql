{{ config(when_loaded='taxi_zone_shapes') }}

select
  location_id::integer as zone_id,
  row_number() over (partition by location_id order by record_id, part_number)::integer as part,
  rings
from {{ source('staging', 'taxi_zone_shapes') }}
cross join jsonb_array_elements(
  case geometry ->> 'type'
    when 'MultiPolygon' then geometry -> 'coordinates'
    when 'Polygon' then jsonb_build_array(geometry -> 'coordinates')
  end
) with ordinality as parts (rings, part_number)
where is_current
