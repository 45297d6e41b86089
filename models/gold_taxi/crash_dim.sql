{{ config(
  materialized='incremental',
  unique_key='crash_date',
  follows={'collisions': 'crash_date'},
  looks_up=['dim_location', 'dim_vehicle', 'dim_factor'],
  distribute_by='date_key',
  when_loaded=['yellow_trips', 'green_trips', 'taxi_zone_shapes']
) }}

-- Dictionaries spare ten joins.
with factors as (
  select jsonb_object_agg(reported_as, contributing_factor) from {{ ref('dim_factor') }} where reported_as is not null
),

vehicles as (
  select jsonb_object_agg(vehicle_type_code, vehicle_type_name) from {{ ref('dim_vehicle') }}
),

crashes as (
  select
    collision_id,
    crash_date,
    coalesce(taxi_zone_id, {{ unknown_key() }}) as zone_id,
    persons_injured,
    persons_killed,
    {{ names_of('contributing_factor', '(select * from factors)', is_distinct=true) }} as factor_names,
    {{ names_of('vehicle_type', '(select * from vehicles)') }} as vehicle_names,
    nullif(concat_ws(
      chr(31),
      case when cyclist_injured > 0 or cyclist_killed > 0 then 'Cyclist' end,
      case when motorist_injured > 0 or motorist_killed > 0 then 'Motorist' end,
      case when pedestrians_injured > 0 or pedestrians_killed > 0 then 'Pedestrian' end
    ), '') as participant_names
  from {{ ref('collisions') }}
  left join {{ ref('dim_location') }} using (location_key)
  -- Sorting here keeps the names from being worked out again for each aggregate.
  order by crash_date, zone_id, collision_id
)

select
  {{ date_key('crash_date') }} as date_key,
  zone_id as location_key,
  count(*) as crash_count,
  sum(persons_injured) as person_injury_count,
  sum(persons_killed) as person_kill_count,
  {{ joined_names('factor_names') }} as contributing_factor_list,
  {{ joined_names('participant_names') }} as impacted_participant_list,
  {{ joined_names('vehicle_names') }} as vehicle_type_list,
  count(*) filter (where vehicle_names like '%Taxi%') as taxi_crash_count,
  coalesce(sum(persons_injured) filter (where vehicle_names like '%Taxi%'), 0) as taxi_person_injury_count,
  coalesce(sum(persons_killed) filter (where vehicle_names like '%Taxi%'), 0) as taxi_person_kill_count,
  crash_date
from crashes
group by crash_date, zone_id
