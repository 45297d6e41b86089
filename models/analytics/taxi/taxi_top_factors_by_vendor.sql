with weighted as (
  select
    vendor_key,
    contributing_factor,
    round(sum(share)::numeric, 2) as weighted_crashes
  from {{ ref('taxi_exposure') }}
  cross join unnest(contributing_factor_list) as contributing_factor
  group by vendor_key, contributing_factor
),

ranked as (
  select
    *,
    row_number() over (partition by vendor_key order by weighted_crashes desc, contributing_factor collate "C") as rank
  from weighted
  where contributing_factor in (
    select contributing_factor from {{ ref('dim_factor') }} where factor_category <> 'Unspecified'
  )
)

select
  name as vendor,
  rank,
  contributing_factor,
  weighted_crashes,
  {{ exposure_note() }} as note
from ranked
join {{ ref('vendor_dim') }} using (vendor_key)
where rank <= 10
order by vendor, rank
