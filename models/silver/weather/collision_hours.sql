{{ config(
  materialized='incremental',
  unique_key='crash_date',
  follows={'collisions': 'crash_date'},
  when_loaded=weather_sources()
) }}

select
  crash_date,
  date_part('hour', crash_time)::integer as hour,
  count(*) as crashes,
  count(*) filter (where persons_injured + persons_killed > 0) as casualty_crashes
from {{ ref('collisions') }}
where crash_time is not null
group by 1, 2
