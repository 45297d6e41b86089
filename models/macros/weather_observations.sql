{% macro has_weather() %}{{ return(loaded_among(weather_sources()) | length > 0) }}{% endmacro %}

{# The decoded reports of every loaded format. The first branch gives the columns when there is none. #}
{% macro weather_reports() -%}
  select
    null::text as source_format, 0 as format_rank, null::bigint as record_id, null::integer as load_id,
    null::text as station, null::text as station_id, null::text as station_name,
    null::float8 as latitude, null::float8 as longitude,
    null::timestamptz as observed_at, false as is_time_estimated, null::text as report_type,
    null::numeric as temperature_celsius, null::numeric as dew_point_celsius,
    null::numeric as wind_speed_ms, null::numeric as wind_direction_degrees,
    null::numeric as visibility_m, null::numeric as sea_level_pressure_hpa,
    null::numeric as reported_precipitation_mm, false as is_trace, null::text as present_weather, false as is_cloudy
  where false
  {%- for name in loaded_among(weather_sources()) %}
  {%- set model = weather_decoder(name) %}
  union all
  select '{{ model | replace("_reports", "") }}', {{ loop.index }}, * from {{ ref(model) }}
  {%- endfor %}
{%- endmacro %}

{# The start of the hour that an observation stands for. Open-Meteo's sums are for the hour that has just ended. #}
{% macro hour_described() -%}
  date_bin('1 hour', observed_at - case when report_type = 'modelled' then interval '1 second' else '0' end, timestamptz 'epoch')
{%- endmacro %}
