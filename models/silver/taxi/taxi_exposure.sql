{{ config(materialized='view') }}

select
  date_key,
  month_start,
  location_key,
  vendor_key,
  trips,
  revenue,
  share,
  share * coalesce(crash_count, 0) as crashes,
  share * coalesce(person_injury_count, 0) as persons_injured,
  share * coalesce(person_kill_count, 0) as persons_killed,
  share * coalesce(taxi_crash_count, 0) as taxi_crashes,
  share * coalesce(taxi_person_injury_count + taxi_person_kill_count, 0) as taxi_casualties,
  contributing_factor_list
from {{ ref('taxi_pickups') }}
join {{ ref('taxi_compared_days') }} using (date_key)
join {{ ref('location_dim') }} using (location_key)
left join {{ ref('crash_dim') }} using (date_key, location_key)
where has_outline
