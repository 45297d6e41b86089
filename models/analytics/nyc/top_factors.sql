select
  contributing_factor,
  factor_category,
  {{ crash_totals() }},
  {{ share('sum(crashes)') }} as percent_of_crashes
from ({{ crashes_by('primary_factor_key') }}) as crashes
join {{ ref('dim_factor') }} on factor_key = primary_factor_key
group by contributing_factor, factor_category
order by crashes desc, contributing_factor
