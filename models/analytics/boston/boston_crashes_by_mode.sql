select
  coalesce(mode_type, 'unknown') as mode_type,
  count(*) as crashes,
  {{ share('count(*)') }} as percent_of_crashes,
  count(*) filter (where dispatch_ts is null) as crashes_without_time,
  count(*) filter (where latitude is null) as crashes_without_place
from {{ ref('boston_fact_accidents') }}
group by 1
order by crashes desc, 1
