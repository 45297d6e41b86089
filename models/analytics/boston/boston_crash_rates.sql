{{ config(when_loaded='boston_crashes') }}

with exposure as (
  select
    ride_type,
    aspect,
    coalesce(weather, 'unknown') as weather,
    count(*) as hours,
    sum(rides) as rides,
    sum(crashes) as all_crashes,
    sum(bike_crashes) as bike_crashes,
    sum(pedestrian_crashes) as pedestrian_crashes,
    sum(vehicle_crashes) as vehicle_crashes
  from {{ ref('boston_by_hour') }}
  left join {{ ref('boston_weather_hours') }} using (date, hour)
  cross join lateral (values ('bike', bike_rides), ('taxi', taxi_rides)) as ride_types (ride_type, rides)
  cross join lateral (
    values
      ('overall', case when is_good_weather then 'good' when is_bad_weather then 'bad' when not is_bad_weather then 'fair' end),
      ('temperature', temp_bucket),
      ('precipitation', case when has_precipitation then 'wet' when not has_precipitation then 'dry' end),
      ('wind', wind_category),
      ('visibility', visibility_category)
  ) as aspects (aspect, weather)
  where crashes is not null and rides is not null
  group by 1, 2, 3
)

select
  aspect,
  weather,
  mode_type,
  ride_type,
  hours,
  rides,
  crashes,
  round(1000.0 * crashes / nullif(rides, 0), 2) as crashes_per_1000_rides
from exposure
cross join lateral (
  values ('all', all_crashes), ('bike', bike_crashes), ('ped', pedestrian_crashes), ('mv', vehicle_crashes)
) as modes (mode_type, crashes)
order by aspect, weather, mode_type, ride_type
