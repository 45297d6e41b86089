{# For `follows`: the trips, and any `other_inputs`, by pickup date. #}
{% macro by_pickup_date(other_inputs=[]) -%}
  {%- set inputs = {} -%}
  {%- for name in loaded_among(['yellow_trips', 'green_trips']) -%}
    {%- do inputs.setdefault('staging.' ~ name, 'pickup_at::date') -%}
  {%- endfor -%}
  {%- for name in other_inputs %}{% do inputs.setdefault(name, 'pickup_date') %}{% endfor -%}
  {{ return(inputs) }}
{%- endmacro %}

{# Over a left join to taxi_vendors. A number that the seed lacks is its own key, and any other code is hashed. #}
{% macro vendor_key() -%}
  coalesce(
    taxi_vendors.vendor_key::integer,
    case
      when vendor_code ~ '^[0-9]{1,3}$' then vendor_code::integer
      else 1000000 + (hashtextextended({{ upper_case('vendor_code') }}, 0) & 1073741823)::integer
    end,
    {{ unknown_key() }}
  )
{%- endmacro %}

{# PostgreSQL has no aggregate that joins arrays end to end, so each crash's names travel as one text. #}
{% macro joined_names(names) -%}
  coalesce(string_to_array(string_agg({{ names }}, chr(31) order by collision_id), chr(31)), '{}')
{%- endmacro %}

{% macro exposure_note() -%}
  'Exposure, not fault: counts all crashes where and when taxis picked up. Crash reports name no vendor.'::text
{%- endmacro %}

{# A SQL condition. The taxis are New York's, so no other place's crashes are set beside them. #}
{% macro are_crashes_new_yorks() %}{{ 'true' if (publisher() or 'nyc') == 'nyc' else 'false' }}{% endmacro %}
