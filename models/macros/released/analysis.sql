{# No packaged model uses these any more, but a project's may. #}

{# Analyses count the facts by key first and join the dimensions after, which is several times quicker. #}
{% macro crashes_by(keys) -%}
  select
    {{ keys }},
    count(*) as crashes,
    sum(persons_injured) as persons_injured,
    sum(persons_killed) as persons_killed
  from {{ ref('fact_collisions') }}
  group by {{ keys }}
{%- endmacro %}

{# Over dim_time joined to totals_by_hour. Days that the files do not cover count on neither side. #}
{% macro crashes_per_day() -%}
  round(sum(crashes) filter (where is_covered) / nullif(count(distinct crash_date) filter (where is_covered), 0), 1)
{%- endmacro %}

{# Adds up rows of claim_moments. #}
{% macro sum_of_claim_moments() -%}
  sum(claims)::bigint as claims,
  sum(total_claim_amount) as total_claim_amount,
  sum(squared_claim_amount) as squared_claim_amount
{%- endmacro %}

{# Ends an analysis: the rows of `answer`, or when it has none, one row that holds only the note `why`. #}
{% macro answer_or_note(columns, why) -%}
  select
    {{ columns | join(', ') }},
    case when answer.{{ columns[0] }} is null then {{ why }} else answer.note end as note
  from (select) as one_row
  left join answer on true
{%- endmacro %}

{% macro how_to_get_weather() %}Run "roadsafe fetch weather" for the years of the crashes, then "roadsafe build".{% endmacro %}

{# Aggregates of claim_amount for average_claim_columns. #}
{% macro claim_moments() -%}
  count(*) as claims,
  sum(claim_amount) as total_claim_amount,
  sum(claim_amount * claim_amount) as squared_claim_amount
{%- endmacro %}

{# Amounts are skewed, so the interval is taken on the logarithm of the mean. Under five claims there is none. #}
{% macro average_claim_columns() -%}
  {%- set mean = 'total_claim_amount / claims' -%}
  {%- set factor -%}
    case when claims >= 5 then exp({{ t_95('claims - 1') }}
      * sqrt((claims * squared_claim_amount / nullif(total_claim_amount ^ 2, 0) - 1) / (claims - 1))) end
  {%- endset -%}
  {{ rounded(mean, 2) }} as average_claim_amount,
  {{ rounded(mean ~ ' / ' ~ factor, 2) }} as average_claim_amount_low,
  {{ rounded(mean ~ ' * ' ~ factor, 2) }} as average_claim_amount_high
{%- endmacro %}
