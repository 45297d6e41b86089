{{ config(
  materialized='incremental',
  unique_key='record_id',
  follows={'staging.lcd_observations': 'record_id'},
  when_loaded='lcd_observations'
) }}

with reports as not materialized (
  select *
  from {{ source('staging', 'lcd_observations') }}
  where is_current
),

described as (
  select distinct station, station_name, latitude, longitude from reports
),

-- Files ordered from NOAA's website have neither name nor position.
stations as materialized (
  select
    described.*,
    {{ station_id('station') }} as station_id,
    coalesce(described.latitude, known.latitude) as known_latitude,
    coalesce(described.longitude, known.longitude) as known_longitude,
    -- Version 2 files have GHCN ids, and metric units.
    station ~ '^[A-Z]{2}[A-Z0-9]{9}$' as is_metric,
    case
      when coalesce(described.longitude, known.longitude) between -82 and -69 then -5
      else zones.utc_offset_hours
    end as utc_offset_hours
  from described
  left join {{ ref('nyc_weather_stations') }} as known on known.station_id = {{ station_id('station') }}
  left join {{ ref('state_time_zones') }} as zones on described.station_name like '% ' || zones.state || ' US'
),

readings as materialized (
  select
    record_id,
    load_id,
    stations.*,
    observed_at_local_standard,
    report_type,
    {{ lcd_number('hourly_dry_bulb_temperature') }} as temperature,
    {{ lcd_number('hourly_dew_point_temperature') }} as dew_point,
    {{ lcd_number('hourly_wind_speed') }} as wind_speed,
    {{ lcd_number('hourly_wind_direction') }} as wind_direction,
    {{ lcd_number('hourly_visibility') }} as visibility,
    {{ lcd_number('hourly_sea_level_pressure') }} as pressure,
    {{ lcd_number('hourly_precipitation') }} as precipitation,
    (hourly_precipitation like 'T%') is true as is_trace,
    split_part(hourly_present_weather_type, '|', 1) as letters,
    split_part(hourly_present_weather_type, '|', 2) as automated_codes,
    split_part(hourly_present_weather_type, '|', 3) as manual_codes,
    hourly_sky_conditions
  from reports
  join stations
    on stations.station = reports.station
    and (stations.station_name, stations.latitude, stations.longitude)
      is not distinct from (reports.station_name, reports.latitude, reports.longitude)
)

select
  record_id,
  load_id,
  station,
  station_id,
  station_name,
  known_latitude as latitude,
  known_longitude as longitude,
  (observed_at_local_standard - coalesce(utc_offset_hours, round(known_longitude / 15), -5) * interval '1 hour')
    at time zone 'UTC' as observed_at,
  utc_offset_hours is null as is_time_estimated,
  {{ report_type('report_type') }} as report_type,
  case when is_metric then temperature else {{ fahrenheit_to_celsius('temperature') }} end as temperature_celsius,
  case when is_metric then dew_point else {{ fahrenheit_to_celsius('dew_point') }} end as dew_point_celsius,
  case when is_metric then wind_speed else wind_speed * 0.44704 end as wind_speed_ms,
  wind_direction as wind_direction_degrees,
  visibility * case when is_metric then 1000 else 1609.344 end as visibility_m,
  case when is_metric then pressure else pressure * 33.8639 end as sea_level_pressure_hpa,
  case when is_metric then precipitation else precipitation * 25.4 end as reported_precipitation_mm,
  is_trace,
  {{ present_weather('letters', 'automated_codes', 'manual_codes') }} as present_weather,
  {{ is_cloudy('hourly_sky_conditions') }} as is_cloudy
from readings
