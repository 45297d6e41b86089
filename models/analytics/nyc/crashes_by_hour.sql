select
  hour,
  {{ crash_totals() }},
  {{ share('sum(crashes)') }} as percent_of_crashes,
  coalesce(sum(crashes) filter (where is_exact_midnight), 0)::bigint as crashes_at_exact_midnight,
  {{ midnight_note() }} as note
from ({{ crashes_by('time_key, is_exact_midnight') }}) as crashes
join {{ ref('dim_time') }} using (time_key)
group by hour
order by hour
