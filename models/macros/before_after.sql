{# The comparison-group method of Hauer, Observational Before-After Studies in Road Safety (1997), chapter 9. #}

{# What the comparison sites' crashes were multiplied by, from before to after. #}
{% macro comparison_ratio(before, after) %}(({{ after }})::float8 / ({{ before }}) / (1 + 1 / ({{ before }})::float8)){% endmacro %}

{# The relative variance of that ratio as a guide to the treated sites. #}
{% macro comparison_variance(before, after) -%}
  (1 / ({{ before }})::float8 + 1 / ({{ after }})::float8 + {{ var('street_change_trend_variance', 0.0025) }})
{%- endmacro %}

{# The crash modification factor, from the crashes seen after, those expected, and the variance of that expectation.
   `drift` is the variance of sites' own ups and downs, which widens the interval but biases nothing.
   The interval joins the count's Poisson limits to the expectation's, so it holds for a count of 0 too. #}
{% macro modification_factor_columns(seen, expected, variance, drift='0') -%}
  {%- set spread = '((' ~ variance ~ ' + ' ~ drift ~ ') / ' ~ expected ~ ' ^ 2)' -%}
  {%- set bias = '(1 + ' ~ variance ~ ' / ' ~ expected ~ ' ^ 2)' -%}
  {%- set count = 'greatest(' ~ seen ~ ', 1)::float8' -%}
  {{ rounded(seen ~ ' / ' ~ expected ~ ' / ' ~ bias, 4) }} as cmf,
  {%- for name, side in {'low': -1, 'high': 1}.items() %}
  round((
    {{ seen if side < 0 else count }} / {{ expected }}
      * exp({{ side }} * sqrt(ln({{ poisson_limit(count if side < 0 else seen, side) }} / {{ count }}) ^ 2 + 3.8416 * {{ spread }}))
  )::numeric, 4) as cmf_{{ name }},
  {%- endfor %}
  {{ rounded('sqrt(' ~ seen ~ ' + ' ~ seen ~ ' ^ 2 * ' ~ spread ~ ') / ' ~ expected ~ ' / ' ~ bias ~ ' ^ 2', 4) }}
    as cmf_standard_error
{%- endmacro %}

{% macro street_change_verdict() -%}
  case
    when cmf is null then 'not enough data'
    when cmf_high < 1 then 'fewer crashes'
    when cmf_low > 1 then 'more crashes'
    else 'no clear change'
  end
{%- endmacro %}

{% macro least_expected_crashes() %}{{ var('street_change_min_expected_crashes', 5) }}{% endmacro %}

{% macro no_street_changes_note() -%}
  'No street changes are loaded. Run "roadsafe fetch street-changes", then "roadsafe build"; '
    || 'or build with a CSV of name, type, date, latitude and longitude.'
{%- endmacro %}

{# Months are numbered from January of the year 0. #}
{% macro month_number(date) %}(date_part('year', {{ date }}) * 12 + date_part('month', {{ date }}) - 1)::integer{% endmacro %}

{% macro month_start(number) %}make_date(({{ number }}) / 12, ({{ number }}) % 12 + 1, 1){% endmacro %}

{# How many of the sorted `months` lie in the window before (side -1) or after (side 1) the month of the change. #}
{% macro count_in_window(months, side) -%}
  {%- if side < 0 -%}
    (width_bucket(change_month - 1, {{ months }}) - width_bucket(change_month - 1 - window_months, {{ months }}))
  {%- else -%}
    (width_bucket(change_month + window_months, {{ months }}) - width_bucket(change_month, {{ months }}))
  {%- endif -%}
{%- endmacro %}
