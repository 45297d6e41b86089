{{ config(
  materialized='incremental',
  unique_key='record_id',
  follows={'staging.open_meteo_hours': 'record_id'},
  when_loaded='open_meteo_hours'
) }}

{%- set to_mm = {'mm': 1, 'cm': 10, 'inch': 25.4} %}

with hours as materialized (
  select
    *,
    'open-meteo:' || round(latitude::numeric, 3) || ',' || round(longitude::numeric, 3) as station,
    -- Its codes are a part of the manual table. Without them, the amounts tell rain from snow.
    case when snowfall > 0 then 'SN' when rain > 0 then 'RA' end as letters,
    to_char(weather_code, 'FM00') as manual_code
  from {{ source('staging', 'open_meteo_hours') }}
  where is_current
)

select
  record_id,
  load_id,
  station,
  station as station_id,
  'Open-Meteo (modelled)' as station_name,
  latitude,
  longitude,
  (local_time - utc_offset_seconds * interval '1 second') at time zone 'UTC' as observed_at,
  false as is_time_estimated,
  'modelled' as report_type,
  {{ open_meteo_celsius('temperature') }} as temperature_celsius,
  {{ open_meteo_celsius('dew_point') }} as dew_point_celsius,
  {{ open_meteo_value('wind_speed', 'km/h', {'m/s': 1, 'km/h': '1 / 3.6', 'mp/h': 0.44704, 'mph': 0.44704, 'kn': 0.514444}) }}
    as wind_speed_ms,
  wind_direction_degrees::numeric,
  {{ open_meteo_value('visibility', 'm', {'m': 1, 'ft': 0.3048}) }} as visibility_m,
  null::numeric as sea_level_pressure_hpa,
  coalesce({{ open_meteo_value('precipitation', 'mm', to_mm) }}, {{ open_meteo_value('rain', 'mm', to_mm) }})
    as reported_precipitation_mm,
  false as is_trace,
  {{ present_weather('letters', "''", 'manual_code') }} as present_weather,
  coalesce(cloud_cover_percent > 50, weather_code >= 3) as is_cloudy
from hours
