{%- set sources = ['us_accidents', 'us_city_demographics', 'us_zip_income'] %}
{{ config(when_loaded=sources) }}

with staged_rows as materialized (
  {{ staged_row_counts(loaded_among(sources)) }}
),

published_rows as materialized (
  select null::text as source, null::text as measure, null::bigint as published where false
  {%- if loaded('us_accidents') %}
  union all
  select 'us_accidents', 'accidents', count(*) from {{ ref('us_accident') }}
  {%- endif %}
  {%- if loaded('us_city_demographics') %}
  union all
  select 'us_city_demographics', 'city_race_rows', coalesce(sum(race_rows), 0) from {{ ref('us_demographics') }}
  {%- endif %}
  {%- if loaded('us_zip_income') %}
  union all
  select 'us_zip_income', 'zip_codes', count(*) from {{ ref('us_income') }}
  {%- endif %}
),

measures as (
  select measure, staged, superseded, published
  from staged_rows
  join published_rows using (source)
  {%- if loaded('us_zip_income') %}
  {%- set incomes = source('staging', 'us_zip_income') %}
  union all
  select 'zip_code_residents', staged, superseded, published
  from (select coalesce(sum(population), 0)::bigint as staged from {{ incomes }}) as all_rows
  cross join (
    select coalesce(sum(population), 0)::bigint as superseded
    from {{ incomes }}
    where not is_current and record_id not in ({{ lost_records(incomes) }})
  ) as old_rows
  cross join (select coalesce(sum(population), 0)::bigint as published from {{ ref('us_income') }}) as gold_rows
  {%- endif %}
)

select
  measure,
  staged,
  superseded,
  published,
  staged - superseded - published as unexplained
from measures
