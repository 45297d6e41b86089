select
  borough,
  claims.severity_category,
  {{ claim_totals() }}
from {{ ref('fact_claims') }} as claims
join {{ ref('fact_collisions') }} using (collision_id)
join {{ ref('dim_location') }} using (location_key)
group by borough, claims.severity_category
order by borough, claims.severity_category
