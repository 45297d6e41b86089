{{ config(materialized='incremental', unique_key='crash_date', follows={'collisions': 'crash_date'}, adds_up=true) }}

select
  crash_date,
  count(*) as crashes,
  count(*) filter (where crash_time is null) as crashes_without_time
from {{ ref('collisions') }}
group by crash_date
