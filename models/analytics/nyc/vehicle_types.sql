select
  vehicle_type_name,
  {{ crash_totals() }},
  {{ share('sum(crashes)') }} as percent_of_crashes
from ({{ crashes_by('primary_vehicle_key') }}) as crashes
join {{ ref('dim_vehicle') }} on vehicle_key = primary_vehicle_key
group by vehicle_type_name
order by crashes desc, vehicle_type_name
