select
  month_start,
  name as vendor,
  sum(trips)::bigint as trips,
  sum(revenue) as revenue,
  round(sum(crashes)::numeric, 1) as weighted_crashes,
  round(sum(taxi_crashes)::numeric, 1) as weighted_taxi_crashes,
  case
    when sum(revenue) > 0 then round(1000000 * sum(crashes)::numeric / sum(revenue), 2)
  end as crashes_per_million_dollars,
  {{ exposure_note() }} as note
from {{ ref('taxi_exposure') }}
join {{ ref('vendor_dim') }} using (vendor_key)
group by month_start, vendor_key, name
order by month_start, vendor
