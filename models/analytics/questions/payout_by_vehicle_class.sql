with claims as (
  select
    vehicle_type_name,
    {{ sum_of_claim_moments() }}
  from (
    select
      primary_vehicle_key as vehicle_key,
      {{ claim_moments() }}
    from {{ ref('fact_claims') }}
    group by primary_vehicle_key
  ) as by_key
  join {{ ref('dim_vehicle') }} using (vehicle_key)
  group by vehicle_type_name
),

answer as (
  select
    vehicle_type_name,
    claims,
    total_claim_amount,
    {{ share('total_claim_amount') }} as percent_of_payout,
    {{ average_claim_columns() }},
    {{ claims_basis() }} as claims_basis,
    nullif(concat_ws(' ',
      case when claims < 30 then 'Not enough data to rely on: under 30 claims.' end,
      {{ simulated_claims_note() }}
    ), '') as note
  from claims
)

{{ answer_or_note(
  [
    'vehicle_type_name', 'claims', 'total_claim_amount', 'percent_of_payout',
    'average_claim_amount', 'average_claim_amount_low', 'average_claim_amount_high', 'claims_basis'
  ],
  "'No loaded crash has a claim. " ~ how_to_get_crashes() ~ "'"
) }}
order by total_claim_amount desc, vehicle_type_name
