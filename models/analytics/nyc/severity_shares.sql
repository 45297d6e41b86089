select
  *,
  {{ share('crashes') }} as percent_of_crashes
from ({{ crashes_by('severity_category') }}) as crashes
order by severity_category
