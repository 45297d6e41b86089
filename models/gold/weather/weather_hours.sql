{{ config(materialized='incremental', unique_key='local_date', follows={'station_hours': 'local_date'}) }}

with measured as (
  select
    *,
    date_part('hour', hour_start at time zone 'America/New_York')::integer as hour,
    {{ city_point('latitude', 'longitude') }} <-> point(0, 0) as distance_m
  from {{ ref('station_hours') }}
)

select distinct on (hour_start)
  hour_start,
  local_date,
  hour,
  {{ time_key('local_date', 'hour') }} as time_key,
  station_id,
  is_modelled,
  weather_key,
  road_condition_code,
  temperature_celsius,
  wind_speed_ms,
  visibility_m,
  precipitation_mm,
  has_precipitation,
  precip_category,
  {{ weather_categories() }}
from measured
where distance_m <= {{ weather_reach_m() }}
order by hour_start, is_modelled, distance_m, station_id
