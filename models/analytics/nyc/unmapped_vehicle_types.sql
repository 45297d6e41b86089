-- The fact table has the first two vehicles' keys, so only the few crashes with more need their text read.
with vehicles as (
  select vehicle_key, crashes
  from (
    select primary_vehicle_key, secondary_vehicle_key, count(*) as crashes
    from {{ ref('fact_collisions') }}
    group by primary_vehicle_key, secondary_vehicle_key
  ) as pairs
  cross join unnest(array[primary_vehicle_key, secondary_vehicle_key]) as vehicle_key
  union all
  select {{ spelling_key('spelling', unknown_key()) }}, crashes
  from (
    select vehicle_type_3, vehicle_type_4, vehicle_type_5, count(*) as crashes
    from {{ ref('collisions') }}
    where coalesce(vehicle_type_3, vehicle_type_4, vehicle_type_5) is not null
    group by vehicle_type_3, vehicle_type_4, vehicle_type_5
  ) as further
  cross join unnest(array[vehicle_type_3, vehicle_type_4, vehicle_type_5]) as spelling
)

select
  vehicle_type_code,
  sum(crashes)::bigint as vehicles
from vehicles
join {{ ref('dim_vehicle') }} using (vehicle_key)
where not is_mapped
group by vehicle_type_code
order by vehicles desc, vehicle_type_code
