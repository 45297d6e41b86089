{{ config(
  materialized='incremental',
  unique_key='date',
  follows={'boston_fact_weather': 'date'} if has_boston_weather() else {},
  when_loaded=boston_feeds()
) }}

with station_hours (
  date, hour, station, is_modelled, km_away, temperature_celsius, wind_speed_ms, visibility_m, precipitation_mm, has_precipitation
) as (
  {%- if has_boston_weather() %}
  select
    date,
    hour,
    station,
    bool_or(report_type is not distinct from 'modelled') as is_modelled,
    min({{ km_from_boston() }}) as km_away,
    round(avg(temperature_celsius), 1) as temperature_celsius,
    round(avg(wind_speed_ms), 1) as wind_speed_ms,
    round(avg(visibility_m))::integer as visibility_m,
    max(precipitation_mm) as precipitation_mm,
    bool_or(has_precipitation) as has_precipitation
  from {{ ref('boston_fact_weather') }}
  where num_nonnulls(temperature_celsius, wind_speed_ms, visibility_m, precipitation_mm) > 0
  group by date, hour, station
  {%- else %}
  select null::date, 0::smallint, '', false, 0::float8, 0.0, 0.0, 0, 0.0, false
  where false
  {%- endif %}
)

select distinct on (date, hour)
  date,
  hour,
  station,
  temperature_celsius,
  wind_speed_ms,
  visibility_m,
  precipitation_mm,
  has_precipitation,
  {{ weather_categories() }}
from station_hours
order by date, hour, temperature_celsius is null, is_modelled, km_away, station collate "C"
