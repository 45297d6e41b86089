{{ config(
  materialized='incremental',
  unique_key='crash_date',
  follows={'collisions': 'crash_date'},
  looks_up=['dim_location', 'dim_vehicle', 'dim_factor'],
  distribute_by='date_key',
  when_loaded=['yellow_trips', 'green_trips', 'taxi_zone_shapes']
) }}

with factors as materialized (
  {{ named_combinations('contributing_factor', ref('dim_factor'), 'factor_key', 'contributing_factor', is_distinct=true) }}
),

vehicles as materialized (
  select
    *,
    'Taxi' = any(string_to_array(names, chr(31))) as has_taxi
  from ({{ named_combinations('vehicle_type', ref('dim_vehicle'), 'vehicle_key', 'vehicle_type_name') }}) as named
),

crashes as (
  select
    collision_id,
    crash_date,
    coalesce(taxi_zone_id, {{ unknown_key() }}) as zone_id,
    persons_injured,
    persons_killed,
    has_taxi,
    factors.names as factor_names,
    vehicles.names as vehicle_names,
    nullif(concat_ws(
      chr(31),
      case when cyclist_injured > 0 or cyclist_killed > 0 then 'Cyclist' end,
      case when motorist_injured > 0 or motorist_killed > 0 then 'Motorist' end,
      case when pedestrians_injured > 0 or pedestrians_killed > 0 then 'Pedestrian' end
    ), '') as participant_names
  from {{ ref('collisions') }}
  left join {{ ref('dim_location') }} using (location_key)
  left join factors on factors.spellings = {{ five_columns('contributing_factor') }}
  left join vehicles on vehicles.spellings = {{ five_columns('vehicle_type') }}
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
  count(*) filter (where has_taxi) as taxi_crash_count,
  coalesce(sum(persons_injured) filter (where has_taxi), 0) as taxi_person_injury_count,
  coalesce(sum(persons_killed) filter (where has_taxi), 0) as taxi_person_kill_count,
  crash_date
from crashes
group by crash_date, zone_id
