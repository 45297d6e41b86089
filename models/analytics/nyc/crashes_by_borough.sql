select
  borough,
  {{ crash_totals() }},
  {{ share('sum(crashes)') }} as percent_of_crashes
from ({{ crashes_by('location_key') }}) as crashes
join {{ ref('dim_location') }} using (location_key)
group by borough
order by crashes desc, borough
