{{ config(
  materialized='incremental',
  unique_key='collision_id',
  follows={'staging.nyc_collisions': 'record_id'},
  distribute_by='collision_id'
) }}

with latest as (
  select
    *,
    latitude between 40.3 and 41.1 and longitude between -74.5 and -73.4 as is_in_city
  from {{ source('staging', 'nyc_collisions') }}
  where is_current
)

select
  record_id as collision_id,
  case when is_in_city then latitude end as latitude,
  case when is_in_city then longitude end as longitude,
  case
    when is_in_city is not true and num_nonnulls(borough, zip_code, on_street_name, cross_street_name, off_street_name) = 0
      then {{ unknown_key() }}
    else {{ hash_key(
      ['borough', 'zip_code', 'on_street_name', 'cross_street_name', 'off_street_name'],
      ['case when is_in_city then latitude end', 'case when is_in_city then longitude end']
    ) }}
  end as location_key,
  crash_time,
  crash_date,
  {{ person_total('injured') }} as persons_injured,
  {{ person_total('killed') }} as persons_killed,
  pedestrians_injured,
  pedestrians_killed,
  cyclist_injured,
  cyclist_killed,
  motorist_injured,
  motorist_killed,
  coalesce(persons_injured, pedestrians_injured, cyclist_injured, motorist_injured) is null
    or coalesce(persons_killed, pedestrians_killed, cyclist_killed, motorist_killed) is null as is_casualty_count_missing,
  borough,
  zip_code,
  on_street_name,
  cross_street_name,
  off_street_name,
  {%- for number in range(1, 6) %}
  contributing_factor_{{ number }},
  vehicle_type_{{ number }}{{ ',' if not loop.last }}
  {%- endfor %}
from latest
