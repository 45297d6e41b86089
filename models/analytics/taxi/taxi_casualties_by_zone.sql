with pickups as (
  select
    location_key,
    sum(trips)::bigint as trips,
    sum(revenue) as revenue
  from {{ ref('taxi_pickups') }}
  join {{ ref('taxi_compared_days') }} using (date_key)
  group by location_key
),

crashes as (
  select
    location_key,
    sum(crash_count)::bigint as crashes,
    sum(person_injury_count)::bigint as injured,
    sum(person_kill_count)::bigint as killed,
    sum(taxi_crash_count)::bigint as taxi_crashes,
    sum(taxi_person_injury_count + taxi_person_kill_count) as taxi_casualties
  from {{ ref('crash_dim') }}
  join {{ ref('taxi_compared_days') }} using (date_key)
  group by location_key
)

select
  location_key,
  zone,
  borough,
  coalesce(trips, 0) as trips,
  coalesce(revenue, 0) as revenue,
  coalesce(crashes, 0) as crashes,
  coalesce(injured, 0) as persons_injured,
  coalesce(killed, 0) as persons_killed,
  coalesce(taxi_crashes, 0) as taxi_crashes,
  {{ per_100k('coalesce(injured + killed, 0)', 'trips') }} as casualties_per_100k_trips,
  {{ per_100k('coalesce(taxi_casualties, 0)', 'trips') }} as taxi_casualties_per_100k_trips,
  {{ exposure_note() }} as note
from pickups
full join crashes using (location_key)
join {{ ref('location_dim') }} using (location_key)
where has_outline
order by trips desc, location_key
