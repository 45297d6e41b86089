{# Pearson's coefficient of each pair of `measures` and `variables`, which are columns of `rows`, in one pass. #}
{% macro correlations(rows, unit, measures, variables) -%}
  {%- set pairs = [] -%}
  {%- for measure in measures %}{% for variable in variables %}{% do pairs.append([measure, variable]) %}{% endfor %}{% endfor -%}
  select
    measure,
    weather_variable,
    '{{ unit }}'::text as sample_unit,
    sample_size,
    round(coefficient::numeric, 3) as correlation
  from (
    select
      array[{% for pair in pairs %}regr_count({{ pair | join(', ') }}){{ ', ' if not loop.last }}{% endfor %}] as sizes,
      array[{% for pair in pairs %}corr({{ pair | join(', ') }}){{ ', ' if not loop.last }}{% endfor %}] as coefficients
    from {{ rows }}
  ) as totals
  cross join unnest(
    array[{% for pair in pairs %}'{{ pair[0] }}'{{ ', ' if not loop.last }}{% endfor %}],
    array[{% for pair in pairs %}'{{ pair[1] }}'{{ ', ' if not loop.last }}{% endfor %}],
    sizes,
    coefficients
  ) as pairs (measure, weather_variable, sample_size, coefficient)
{%- endmacro %}

{# How many rows of a model are null in each of these columns, in one pass. #}
{% macro missing_values(model, columns) -%}
  select '{{ model }}'::text as feed, column_name, records, records - known as missing
  from (select count(*) as records, array[count({{ columns | join('), count(') }})] as counts from {{ ref(model) }}) as totals
  cross join unnest(array['{{ columns | join("', '") }}'], counts) as columns (column_name, known)
{%- endmacro %}
