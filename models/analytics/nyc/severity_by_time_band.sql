select
  time_category,
  severity_category,
  {{ crash_totals() }},
  {{ share('sum(crashes)', 'time_category') }} as percent_of_time_band
from ({{ crashes_by('time_key, severity_category') }}) as crashes
join {{ ref('dim_time') }} using (time_key)
group by time_category, severity_category
order by time_category, severity_category
