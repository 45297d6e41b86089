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

{# Adds up rows of crashes_by, or of a totals table. #}
{% macro crash_totals() -%}
  sum(crashes)::bigint as crashes,
  sum(persons_injured)::bigint as persons_injured,
  sum(persons_killed)::bigint as persons_killed
{%- endmacro %}

{% macro claim_totals() -%}
  count(*) as claims,
  sum(claim_amount) as total_claim_amount,
  round(avg(claim_amount), 2) as average_claim_amount,
  {{ claims_basis() }} as claims_basis
{%- endmacro %}

{% macro claims_basis() %}'{{ 'real' if loaded('claims') else 'simulated' }}'::text{% endmacro %}

{% macro percent(part, whole) %}round(100.0 * ({{ part }}) / nullif({{ whole }}, 0), 1){% endmacro %}

{# A row's share of the column's total, over the whole result or within `partition`. #}
{% macro share(amount, partition='') -%}
  {{ percent(amount, 'sum(' ~ amount ~ ') over (' ~ ('partition by ' ~ partition if partition else '') ~ ')') }}
{%- endmacro %}

{% macro midnight_note() -%}
  case
    when hour = 0 then 'Overstated: 0:00 is often entered when the time is not known'
    when hour is null then 'No readable time'
  end
{%- endmacro %}

{# Over dim_time joined to totals_by_hour. Days that the files do not cover count on neither side. #}
{% macro crashes_per_day() -%}
  round(sum(crashes) filter (where is_covered) / nullif(count(distinct crash_date) filter (where is_covered), 0), 1)
{%- endmacro %}
