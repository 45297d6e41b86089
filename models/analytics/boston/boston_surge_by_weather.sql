select
  coalesce(weather_summary, 'Unknown') as weather_summary,
  count(*) as taxi_rides,
  round(avg(surge_multiplier)::numeric, 3) as average_surge,
  {{ percent('count(*) filter (where surge_multiplier > 1)', 'count(surge_multiplier)') }} as percent_surged,
  round(avg(price), 2) as average_price
from {{ ref('boston_fact_taxi_trips') }}
group by 1
order by average_surge desc nulls last, 1
