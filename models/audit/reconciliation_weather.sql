{{ config(when_loaded=weather_sources()) }}

with staged_rows as materialized (
  {{ staged_row_counts(loaded_among(weather_sources())) }}
),

published_rows as materialized (
  {%- for name in loaded_among(weather_sources()) %}
  {{ 'union all' if not loop.first }}
  select
    '{{ name }}'::text as source,
    '{{ weather_decoder(name) }}'::text as measure,
    count(*) as published
  from {{ ref(weather_decoder(name)) }}
  {%- endfor %}
)

select
  measure,
  staged,
  superseded,
  published,
  staged - superseded - published as unexplained
from staged_rows
join published_rows using (source)
