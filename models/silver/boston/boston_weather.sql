{{ config(
  materialized='incremental',
  unique_key='record_id',
  follows={'staging.boston_weather': 'record_id'},
  when_loaded='boston_weather'
) }}

select
  record_id,
  station,
  observed_at,
  report_type,
  station_name,
  latitude,
  longitude,
  elevation_m,
  {{ isd_celsius('tmp') }} as temperature_celsius,
  {{ isd_celsius('dew') }} as dew_point_celsius,
  {{ isd_wind_direction_degrees('wnd') }} as wind_direction_degrees,
  {{ isd_wind_speed_ms('wnd') }} as wind_speed_ms,
  {{ isd_visibility_m('vis') }} as visibility_m,
  {{ isd_ceiling_m('cig') }} as ceiling_m,
  {{ isd_pressure_hpa('slp') }} as sea_level_pressure_hpa,
  data_source,
  wnd,
  cig,
  vis,
  tmp,
  dew,
  slp,
  sent_at,
  broker_at
from {{ source('staging', 'boston_weather') }}
where is_current
