select
  hour,
  {{ us_accident_totals() }}
from {{ ref('us_accidents_per_condition') }}
group by hour
order by hour
