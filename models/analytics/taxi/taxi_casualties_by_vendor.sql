select
  name as vendor,
  sum(trips)::bigint as trips,
  round(sum(crashes)::numeric, 1) as weighted_crashes,
  round(sum(persons_injured)::numeric, 1) as weighted_injured,
  round(sum(persons_killed)::numeric, 2) as weighted_killed,
  {{ per_100k('sum(persons_injured + persons_killed)::numeric', 'sum(trips)') }} as casualties_per_100k_trips,
  {{ per_100k('sum(taxi_casualties)::numeric', 'sum(trips)') }} as taxi_casualties_per_100k_trips,
  {{ exposure_note() }} as note
from {{ ref('taxi_exposure') }}
join {{ ref('vendor_dim') }} using (vendor_key)
group by vendor_key, name
order by trips desc, vendor
