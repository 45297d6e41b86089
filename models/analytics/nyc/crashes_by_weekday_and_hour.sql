select
  day_of_week,
  day_name,
  hour,
  {{ crash_totals() }},
  {{ midnight_note() }} as note
from ({{ crashes_by('time_key') }}) as crashes
join {{ ref('dim_time') }} using (time_key)
group by day_of_week, day_name, hour
order by day_of_week, hour
