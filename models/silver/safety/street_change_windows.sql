{%- set longest = var('street_change_window_months', 36) %}

with covered_months as (
  select {{ month_number('crash_date') }} as month
  from {{ ref('calendar_days') }}
  where is_covered
  group by 1
  having count(*) >= 20
),

changes as (
  select distinct {{ month_number('installed_on') }} as change_month
  from {{ ref('street_change_sites') }}
  where installed_on is not null
),

-- Both windows grow a month at a time, until either meets a month that the files do not cover.
windows as (
  select
    change_month,
    coalesce(min(step) filter (where earlier.month is null or later.month is null) - 1, {{ longest }}) as window_months
  from changes
  cross join generate_series(1, {{ longest }}) as step
  left join covered_months as earlier on earlier.month = change_month - step
  left join covered_months as later on later.month = change_month + step
  group by change_month
)

select *
from windows
where window_months >= least({{ var('street_change_min_window_months', 6) }}, {{ longest }})
