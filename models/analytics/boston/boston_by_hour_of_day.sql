select
  hour,
  round(avg(bike_rides), 1) as bike_rides_per_hour,
  round(avg(taxi_rides), 1) as taxi_rides_per_hour,
  round(avg(crashes), 3) as crashes_per_hour
from {{ ref('boston_by_hour') }}
group by hour
order by hour
