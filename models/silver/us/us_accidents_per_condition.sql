select
  date_part('hour', start_time)::integer as hour,
  weather_condition,
  {{ us_accident_counts() }}
from {{ ref('us_accidents') }}
group by hour, weather_condition
