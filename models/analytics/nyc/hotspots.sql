select
  borough,
  zip_code,
  {{ crash_totals() }}
from {{ ref('totals_by_location') }}
join {{ ref('dim_location') }} using (location_key)
where zip_code is not null
group by borough, zip_code
order by crashes desc, borough, zip_code
