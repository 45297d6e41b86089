{{ config(
  materialized='view',
  unique_key='pickup_date',
  follows=by_pickup_date(),
  when_loaded=['yellow_trips', 'green_trips']
) }}

{% for source_name in loaded_among(['yellow_trips', 'green_trips']) %}
{{ 'union all' if not loop.first }}
select
  '{{ source_name | replace('_trips', '') }}'::text as service,
  load_id,
  vendor as vendor_code,
  pickup_at::date as pickup_date,
  pickup_at,
  dropoff_at,
  pickup_location_id::integer as pickup_zone_id,
  dropoff_location_id::integer as dropoff_zone_id,
  pickup_longitude,
  pickup_latitude,
  dropoff_longitude,
  dropoff_latitude,
  passenger_count,
  trip_distance_miles,
  total_amount
from {{ source('staging', source_name) }}
where is_current
{%- endfor %}
