{# Field number `position` of an ISD string such as +0056,1, as a numeric. The field after it is its quality code.
   Null when it is all nines (missing), of quality 3 or 7 (erroneous), or no number at all. #}
{% macro isd_number(encoded, position, missing, quality_position=0) -%}
  {%- set field = 'split_part(' ~ encoded ~ ", ',', " ~ position ~ ')' -%}
  case
    when {{ field }} ~ '^[+-]?[0-9]{1,6}$'
      and split_part({{ encoded }}, ',', {{ quality_position or position + 1 }}) not in ('3', '7')
      then nullif({{ field }}::numeric, {{ missing }})
  end
{%- endmacro %}

{# TMP and DEW. #}
{% macro isd_celsius(encoded) %}(0.1 * {{ isd_number(encoded, 1, 9999) }}){% endmacro %}

{% macro isd_wind_direction_degrees(wnd) %}({{ isd_number(wnd, 1, 999) }})::integer{% endmacro %}

{# A calm (type C) may come with its speed missing. #}
{% macro isd_wind_speed_ms(wnd) -%}
  coalesce(0.1 * {{ isd_number(wnd, 4, 9999) }}, case when {{ wnd }} like '%,C,9999,%' then 0.0 end)
{%- endmacro %}

{% macro isd_visibility_m(vis) %}({{ isd_number(vis, 1, 999999) }})::integer{% endmacro %}

{# 22,000 stands for no ceiling. #}
{% macro isd_ceiling_m(cig) %}({{ isd_number(cig, 1, 99999) }})::integer{% endmacro %}

{% macro isd_pressure_hpa(slp) %}(0.1 * {{ isd_number(slp, 1, 99999) }}){% endmacro %}

{# The depth in one of AA1 to AA4, if that group is for one hour. #}
{% macro isd_hourly_precipitation_mm(aa) -%}
  case when {{ aa }} like '01,%' then 0.1 * {{ isd_number(aa, 2, 9999, 4) }} end
{%- endmacro %}
