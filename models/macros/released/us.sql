{# It reads staging itself, since a project's model that calls it may follow that table. #}
{% macro current_us_accidents() -%}
  select
    -- Ids are plain ASCII, and indexes on millions of them build several times faster in byte order.
    accident_id collate "C" as accident_id,
    severity,
    start_time,
    end_time,
    start_latitude as latitude,
    start_longitude as longitude,
    distance_miles,
    street,
    city,
    county,
    {{ upper_case('state') }} as state,
    zipcode,
    timezone,
    airport_code,
    weather_timestamp,
    temperature_f,
    wind_chill_f,
    humidity_percent,
    pressure_in,
    visibility_mi,
    case {{ upper_case('wind_direction') }}
      when 'NORTH' then 'N'
      when 'EAST' then 'E'
      when 'SOUTH' then 'S'
      when 'WEST' then 'W'
      when 'VARIABLE' then 'VAR'
      else {{ upper_case('wind_direction') }}
    end as wind_direction,
    wind_speed_mph,
    precipitation_in,
    weather_condition,
    bump,
    crossing,
    junction,
    traffic_signal,
    sunrise_sunset
  from {{ source('staging', 'us_accidents') }}
  where is_current
{%- endmacro %}
