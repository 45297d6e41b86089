{{ config(
  materialized='incremental',
  unique_key='collision_id',
  follows={'collisions': 'collision_id', 'collision_weather': 'collision_id'} if has_weather() else {'collisions': 'collision_id'},
  distribute_by='collision_id'
) }}

select
  collision_id,
  {{ time_key('crash_date', "date_part('hour', crash_time)") }} as time_key,
  coalesce({{ 'weather_key' if has_weather() else 'null' }}, {{ unknown_key() }}) as weather_key,
  location_key,
  {{ spelling_key('vehicle_type_1', unknown_key()) }} as primary_vehicle_key,
  {{ spelling_key('vehicle_type_2', none_key()) }} as secondary_vehicle_key,
  {{ spelling_key('contributing_factor_1', unknown_key()) }} as primary_factor_key,
  {{ spelling_key('contributing_factor_2', none_key()) }} as secondary_factor_key,
  crash_time,
  persons_injured,
  persons_killed,
  pedestrians_injured,
  pedestrians_killed,
  cyclist_injured,
  cyclist_killed,
  motorist_injured,
  motorist_killed,
  persons_injured + persons_killed as total_persons_affected,
  case
    when persons_killed > 0 then 'Fatal'
    when persons_injured > 0 then 'Injury'
    else 'Property Damage Only'
  end as severity_category,
  (crash_time = '00:00') is true as is_exact_midnight,
  is_casualty_count_missing
from {{ ref('collisions') }}
{%- if has_weather() %}
left join (select collision_id, weather_key from {{ ref('collision_weather') }}) as weather using (collision_id)
{%- endif %}
