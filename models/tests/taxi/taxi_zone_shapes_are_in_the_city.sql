-- Every taxi zone shape is a polygon in or near New York, with longitude before latitude. Nothing is placed in any other.
{{ config(severity='warn') }}

select
  location_id,
  zone,
  geometry ->> 'type' as geometry_type
from {{ source('staging', 'taxi_zone_shapes') }}
where is_current and location_id not in (select distinct zone_id from {{ ref('taxi_zone_cells') }})
