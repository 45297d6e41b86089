with centres as (
  select
    intersection,
    point(percentile_disc(0.5) within group (order by east_m), percentile_disc(0.5) within group (order by north_m)) as centre
  from {{ ref('crash_spots') }}
  where intersection is not null
  group by intersection
),

circles as materialized (
  select
    intersection as shape_id,
    lseg(centre, centre) as segment,
    {{ street_change_radius_m() }} as radius_m
  from centres
),

-- Crashes are gathered by distance, as at the treated sites. Names for the same corner merge into the first.
members as materialized (
  select distinct on (location_key)
    shape_id as intersection,
    location_key
  from ({{ spots_near('circles') }}) as near
  order by location_key, shape_id collate "C"
),

crashes as (
  select
    members.intersection,
    array_agg(crash_month order by crash_month) as crash_months
  from members
  join {{ ref('crash_spots') }} using (location_key)
  cross join unnest(crash_months) as crash_month
  group by members.intersection
),

changes as (
  select
    intersection,
    array_agg(distinct {{ month_number('installed_on') }}) filter (where installed_on is not null) as change_months,
    bool_or(installed_on is null) as has_undated_change
  from members
  join {{ ref('street_change_spots') }} using (location_key)
  join {{ ref('street_change_sites') }} using (site_id)
  group by intersection
)

select
  intersection,
  crash_months,
  coalesce(change_months, '{}') as change_months,
  has_undated_change is true as has_undated_change
from crashes
left join changes using (intersection)
