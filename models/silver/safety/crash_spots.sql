{{ config(when_loaded='street_changes') }}

with crashes as (
  select
    location_key,
    array_agg({{ month_number('crash_date') }} order by crash_date) as crash_months
  from {{ ref('collisions') }}
  where latitude is not null
    and crash_date not in (select crash_date from {{ ref('calendar_days') }} where not is_covered)
  group by location_key
),

spots as (
  select
    location_key,
    ({{ city_point('latitude', 'longitude') }})[0] as east_m,
    ({{ city_point('latitude', 'longitude') }})[1] as north_m,
    -- Where a file names no streets, each position stands for an intersection.
    case
      when location_type = 'unknown' then round(latitude * 2000) || ' ' || round(longitude * 2000)
      else intersection
    end as intersection,
    crash_months
  from crashes
  join {{ ref('dim_location') }} using (location_key)
  where location_type <> 'highway'
),

-- A file of one area has a few crashes misplaced far outside it, which must not make those places look covered.
neighbourhoods as (
  select
    *,
    sum(cardinality(crash_months)) over (partition by floor(east_m / 1000), floor(north_m / 1000)) as crashes_nearby
  from spots
)

select
  location_key,
  east_m,
  north_m,
  intersection,
  crash_months
from neighbourhoods
where crashes_nearby >= 5
