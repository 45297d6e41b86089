{%- set follows = {} %}
{%- do follows.update({'boston_fact_bike_trips': 'date'} if loaded('boston_bike_trips') else {}) %}
{%- do follows.update({'boston_fact_taxi_trips': 'date'} if loaded('boston_taxi_trips') else {}) %}
{%- do follows.update({'boston_fact_accidents': 'date'} if loaded('boston_crashes') else {}) %}
{{ config(materialized='incremental', unique_key='date', follows=follows, when_loaded=boston_feeds()) }}

with events (happened_at, kind, surge) as (
  select null::timestamp, null::text, null::numeric
  {%- if loaded('boston_bike_trips') %}
  union all
  select start_time, 'bike ride', null from {{ ref('boston_fact_bike_trips') }}
  {%- endif %}
  {%- if loaded('boston_taxi_trips') %}
  union all
  select trip_time, 'taxi ride', surge_multiplier::numeric from {{ ref('boston_fact_taxi_trips') }}
  {%- endif %}
  {%- if loaded('boston_crashes') %}
  union all
  select dispatch_ts, concat('crash ', mode_type), null from {{ ref('boston_fact_accidents') }}
  {%- endif %}
),

quarter_hours as (
  select
    date_bin('15 minutes', happened_at, timestamp '2000-01-01') as period_start,
    count(*) filter (where kind = 'bike ride')::integer as bike_rides,
    count(*) filter (where kind = 'taxi ride')::integer as taxi_rides,
    count(surge)::integer as rides_with_surge_value,
    sum(surge) as surge_total,
    count(*) filter (where kind like 'crash %')::integer as crashes,
    count(*) filter (where kind = 'crash bike')::integer as bike_crashes,
    count(*) filter (where kind = 'crash ped')::integer as pedestrian_crashes,
    count(*) filter (where kind = 'crash mv')::integer as vehicle_crashes
  from events
  where happened_at is not null
  group by 1
)

select
  period_start::date as date,
  *
from quarter_hours
