{{ config(when_loaded=boston_feeds()) }}

with staged_rows as materialized (
  {{ staged_row_counts(loaded_among(boston_feeds())) }}
),

published_rows as materialized (
  select null::text as source, null::text as measure, null::bigint as published where false
  {%- if loaded('boston_bike_trips') %}
  union all
  select 'boston_bike_trips', 'bike_trips', count(*) from {{ ref('boston_fact_bike_trips') }}
  {%- endif %}
  {%- if loaded('boston_taxi_trips') %}
  union all
  select 'boston_taxi_trips', 'ride_hail_trips', count(*) from {{ ref('boston_fact_taxi_trips') }}
  {%- endif %}
  {%- if loaded('boston_weather') %}
  union all
  select 'boston_weather', 'boston_weather_reports', count(*) from {{ ref('boston_fact_weather') }} where is_from_feed
  {%- endif %}
  {%- if loaded('boston_crashes') %}
  union all
  select 'boston_crashes', 'boston_crashes', count(*) from {{ ref('boston_fact_accidents') }}
  {%- endif %}
)

select
  measure,
  staged,
  superseded,
  published,
  staged - superseded - published as unexplained
from staged_rows
join published_rows using (source)
