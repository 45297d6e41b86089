select
  day_of_week,
  day_name,
  hour,
  {{ crash_totals() }},
  {{ midnight_note() }} as note
from {{ ref('totals_by_hour') }}
join {{ ref('dim_time') }} using (time_key)
group by day_of_week, day_name, hour
order by day_of_week, hour
