{{ config(
  materialized='incremental',
  unique_key='observed_at',
  follows={'weather_observations': 'observed_at'},
  when_loaded=boston_feeds(),
  enabled=has_weather()
) }}

with nearby as (
  select *
  from {{ ref('weather_observations') }}
  where {{ km_from_boston() }} <= {{ var('boston_weather_km', 25) | as_number }}
),

-- Of the weather formats, only ISD has these.
isd as (
  select distinct on (station, observed_at, isd_report_type)
    station,
    observed_at,
    {{ report_type('report_type') }} as isd_report_type,
    elevation_m,
    data_source,
    wnd,
    cig,
    vis,
    tmp,
    dew,
    slp
  from {{ source('staging', 'isd_observations') }}
  where is_current and station in (select station from nearby)
  order by station, observed_at, isd_report_type, load_id desc, record_id
)

select
  {{ hash_key(['station_id', 'report_type'], ["date_part('epoch', nearby.observed_at)"]) }} as record_id,
  nearby.station,
  nearby.observed_at,
  report_type,
  station_name,
  latitude,
  longitude,
  elevation_m,
  temperature_celsius,
  dew_point_celsius,
  wind_direction_degrees,
  wind_speed_ms,
  visibility_m,
  {{ isd_ceiling_m('cig') }} as ceiling_m,
  sea_level_pressure_hpa,
  data_source,
  wnd,
  cig,
  vis,
  tmp,
  dew,
  slp,
  null::timestamptz as sent_at,
  null::timestamptz as broker_at,
  precipitation_mm,
  has_precipitation
from nearby
left join isd on (isd.station, isd.observed_at, isd_report_type) = (nearby.station, nearby.observed_at, report_type)
