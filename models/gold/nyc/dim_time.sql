{{ config(materialized='incremental', unique_key='crash_date', follows={'calendar_days': 'crash_date'}) }}

with days as materialized (
  select
    crash_date,
    date_part('year', crash_date)::integer as year,
    date_part('quarter', crash_date)::integer as quarter,
    date_part('month', crash_date)::integer as month,
    to_char(crash_date::timestamp, 'FMMonth') as month_name,
    date_part('day', crash_date)::integer as day,
    date_part('dow', crash_date)::integer + 1 as day_of_week,
    to_char(crash_date::timestamp, 'FMDay') as day_name,
    crashes_without_time,
    is_covered
  from {{ ref('calendar_days') }}
),

hours as materialized (
  select
    hour,
    case
      when hour < 6 then '00:00-05:59'
      else to_char(hour / 3 * 3, 'FM00') || ':00-' || to_char(hour / 3 * 3 + 2, 'FM00') || ':59'
    end as time_category
  from generate_series(0, 23) as hour
  union all
  select null, 'Unknown'
)

select
  {{ time_key('crash_date', 'hour') }} as time_key,
  crash_date,
  year,
  quarter,
  month,
  month_name,
  day,
  day_of_week,
  day_name,
  hour,
  time_category,
  day_of_week in (1, 7) as is_weekend,
  is_covered
from days
join hours on hour is not null or crashes_without_time > 0

union all

select {{ unknown_key() }}, null, null, null, null, 'Unknown', null, null, 'Unknown', null, 'Unknown', null, false
