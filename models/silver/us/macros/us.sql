{# Each race group as the census file spells it in upper case, with its column. #}
{% macro race_groups() -%}
  {{ return({
    'AMERICAN INDIAN AND ALASKA NATIVE': 'american_indian_and_alaska_native',
    'ASIAN': 'asian',
    'BLACK OR AFRICAN AMERICAN': 'black_or_african_american',
    'HISPANIC OR LATINO': 'hispanic_or_latino',
    'WHITE': 'white'
  }) }}
{%- endmacro %}

{% macro race_spelling() %}replace({{ upper_case('race') }}, '-', ' '){% endmacro %}

{# The census writes Saint for St., Urban Honolulu, and Louisville/Jefferson County metro government. #}
{% macro city_spelling(city) -%}
  replace(
    regexp_replace(regexp_replace({{ upper_case(city) }}, '^URBAN |[-/].* (COUNTY|GOVERNMENT)\M.*', ''), '\mST\.? ', 'SAINT '),
    '-',
    ' '
  )
{%- endmacro %}

{% macro us_accident_counts() -%}
  count(*) as accidents,
  count(*) filter (where severity >= 3) as severe_accidents
{%- endmacro %}

{# Adds up rows of us_accident_counts. #}
{% macro us_accident_totals() -%}
  sum(accidents)::bigint as accidents,
  {{ share('sum(accidents)') }} as percent_of_accidents,
  {{ percent('sum(severe_accidents)', 'sum(accidents)') }} as percent_severe
{%- endmacro %}
