-- No crash is dated before the city's records begin, in July 2012, or in the future.
{{ config(severity='warn') }}

select
  crash_date,
  crashes
from {{ ref('collision_days') }}
where crash_date not between '2012-07-01' and current_date + 1
