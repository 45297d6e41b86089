{# The names that the jsonb `dictionary` gives to the five numbered columns that start with `prefix`, as one text. #}
{% macro names_of(prefix, dictionary, is_distinct=false) -%}
  nullif(concat_ws(
    chr(31)
    {%- for number in range(1, 6) %},
    case when {{ prefix }}_{{ number }} is not null
      {%- for earlier in range(1, number if is_distinct else 1) %}
      and {{ prefix }}_{{ number }} is distinct from {{ prefix }}_{{ earlier }}
      {%- endfor %}
      then {{ dictionary }} ->> {{ upper_case(prefix ~ '_' ~ number) }}
    end
    {%- endfor %}
  ), '')
{%- endmacro %}

{# It reads staging itself, since a project's model that calls it may follow those tables. #}
{% macro current_taxi_trips() -%}
  {%- for source_name in loaded_among(['yellow_trips', 'green_trips']) %}
  {{ 'union all' if not loop.first }}
  select
    '{{ source_name | replace('_trips', '') }}'::text as service,
    load_id,
    vendor as vendor_code,
    pickup_at::date as pickup_date,
    pickup_at,
    dropoff_at,
    pickup_location_id::integer as pickup_zone_id,
    dropoff_location_id::integer as dropoff_zone_id,
    pickup_longitude,
    pickup_latitude,
    dropoff_longitude,
    dropoff_latitude,
    passenger_count,
    trip_distance_miles,
    total_amount
  from {{ source('staging', source_name) }}
  where is_current
  {%- endfor %}
{%- endmacro %}
