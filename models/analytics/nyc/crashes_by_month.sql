with months as (
  select
    make_date(year, month, 1) as month,
    {{ crash_totals() }},
    count(distinct crash_date) filter (where is_covered) as days_covered
  from {{ ref('dim_time') }}
  left join {{ ref('totals_by_hour') }} using (time_key)
  group by 1
  having sum(crashes) > 0
),

whole_months as (
  select
    month,
    crashes
  from months
  where days_covered = date_part('day', month + interval '1 month - 1 day')
)

select
  months.*,
  {{ percent('whole.crashes - month_before.crashes', 'month_before.crashes') }} as percent_change_on_month_before,
  {{ percent('whole.crashes - year_before.crashes', 'year_before.crashes') }} as percent_change_on_year_before
from months
left join whole_months as whole on whole.month = months.month
left join whole_months as month_before on month_before.month = months.month - interval '1 month'
left join whole_months as year_before on year_before.month = months.month - interval '1 year'
order by months.month
