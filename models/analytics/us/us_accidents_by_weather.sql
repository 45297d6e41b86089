select
  coalesce(weather_condition, 'Unknown') as weather_condition,
  {{ us_accident_totals() }}
from {{ ref('us_accidents_per_condition') }}
group by 1
order by accidents desc, weather_condition
