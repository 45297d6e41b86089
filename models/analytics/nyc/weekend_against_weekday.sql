select
  case when is_weekend then 'Weekend' else 'Weekday' end as day_type,
  {{ crash_totals() }},
  count(distinct crash_date) filter (where is_covered) as days_covered,
  {{ crashes_per_day() }} as crashes_per_day
from {{ ref('dim_time') }}
left join {{ ref('totals_by_hour') }} using (time_key)
group by is_weekend
having sum(crashes) > 0
order by is_weekend
