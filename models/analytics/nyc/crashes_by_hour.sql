select
  hour,
  {{ crash_totals() }},
  {{ share('sum(crashes)') }} as percent_of_crashes,
  sum(crashes_at_exact_midnight)::bigint as crashes_at_exact_midnight,
  {{ midnight_note() }} as note
from {{ ref('totals_by_hour') }}
join {{ ref('dim_time') }} using (time_key)
group by hour
order by hour
