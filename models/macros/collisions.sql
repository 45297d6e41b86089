{# The published total, or where that is blank the sum of its parts. `outcome` is injured or killed. #}
{% macro person_total(outcome) -%}
  coalesce(persons_{{ outcome }}::integer, {{ sum_of_parts(outcome) }})
{%- endmacro %}

{% macro sum_of_parts(outcome) -%}
  coalesce(pedestrians_{{ outcome }}::integer, 0) + coalesce(cyclist_{{ outcome }}, 0) + coalesce(motorist_{{ outcome }}, 0)
{%- endmacro %}

{# The distinct upper-case spellings in the five numbered columns that start with `prefix`. #}
{% macro distinct_spellings(collisions, prefix) -%}
  {%- set columns = prefix ~ '_1, ' ~ prefix ~ '_2, ' ~ prefix ~ '_3, ' ~ prefix ~ '_4, ' ~ prefix ~ '_5' -%}
  select distinct {{ upper_case('spelling') }} as spelling
  from (select {{ columns }} from {{ collisions }} group by {{ columns }}) as combinations
  cross join unnest(array[{{ columns }}]) as spelling
  where spelling is not null
{%- endmacro %}
