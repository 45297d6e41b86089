{{ config(when_loaded=['boston_bike_trips', 'boston_taxi_trips']) }}

select
  {{ temp_bucket('temperature_celsius') }} as temp_bucket,
  round(avg(temperature_celsius), 1) as temperature_celsius,
  count(bike_rides) as bike_hours,
  sum(bike_rides) as bike_rides,
  round(avg(bike_rides), 1) as bike_rides_per_hour,
  count(taxi_rides) as taxi_hours,
  sum(taxi_rides) as taxi_rides,
  round(avg(taxi_rides), 1) as taxi_rides_per_hour
from {{ ref('boston_by_hour') }}
where num_nonnulls(bike_rides, taxi_rides) > 0
group by 1
order by 2
