select
  factor_category,
  {{ crash_totals() }},
  {{ share('sum(crashes)') }} as percent_of_crashes
from {{ ref('top_factors') }}
group by factor_category
order by crashes desc, factor_category
