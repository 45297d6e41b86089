{{ config(
  materialized='incremental',
  unique_key='date',
  follows={'boston_fact_weather': 'date'} if has_boston_weather() else {},
  when_loaded=boston_feeds()
) }}

with station_hours (date, hour, station, km_away, temperature_celsius, wind_speed_ms, visibility_m, precipitation_mm) as (
  {%- if has_boston_weather() %}
  select
    date,
    hour,
    station,
    min({{ km_from_boston() }}) as km_away,
    round(avg(temperature_celsius), 1) as temperature_celsius,
    round(avg(wind_speed_ms), 1) as wind_speed_ms,
    round(avg(visibility_m))::integer as visibility_m,
    max(precipitation_mm) as precipitation_mm
  from {{ ref('boston_fact_weather') }}
  where num_nonnulls(temperature_celsius, wind_speed_ms, visibility_m, precipitation_mm) > 0
  group by date, hour, station
  {%- else %}
  select null::date, null::smallint, null::text, null::float8, null::numeric, null::numeric, null::integer, null::numeric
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
  {{ weather_categories() }}
from station_hours
order by date, hour, temperature_celsius is null, km_away, station collate "C"
