{{ config(when_loaded='taxi_zone_shapes') }}

with totals as (
  select
    location_key,
    sum(crash_count)::bigint as crashes,
    sum(person_injury_count)::bigint as persons_injured,
    sum(person_kill_count)::bigint as persons_killed,
    sum(taxi_crash_count)::bigint as taxi_crashes
  from {{ ref('crash_dim') }}
  group by location_key
)

select
  location_key,
  zone,
  borough,
  crashes,
  persons_injured,
  persons_killed,
  taxi_crashes
from totals
join {{ ref('location_dim') }} using (location_key)
order by crashes desc, location_key
