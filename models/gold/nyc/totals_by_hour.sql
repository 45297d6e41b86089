{{ config(materialized='incremental', unique_key='time_key', follows={'fact_collisions': 'time_key'}, adds_up=true) }}

select
  time_key,
  count(*) as crashes,
  sum(persons_injured) as persons_injured,
  sum(persons_killed) as persons_killed,
  count(*) filter (where total_persons_affected > 0) as casualty_crashes,
  count(*) filter (where persons_killed > 0) as fatal_crashes,
  coalesce(sum(persons_injured) filter (where persons_killed > 0), 0) as persons_injured_in_fatal_crashes,
  count(*) filter (where is_exact_midnight) as crashes_at_exact_midnight
from {{ ref('fact_collisions') }}
group by time_key
