with period as (
  select
    min(crash_date) as first_date,
    max(crash_date) as last_date,
    min(year) as first_year,
    max(year) as last_year,
    {{ crash_totals() }},
    sum(persons_seriously_injured)::bigint as persons_seriously_injured,
    sum(casualty_crashes - fatal_crashes)::bigint as injury_crashes,
    sum(fatal_crashes)::bigint as fatal_crashes,
    sum(serious_crashes)::bigint as serious_crashes,
    sum(crashes_without_casualty_count)::bigint as crashes_without_casualty_count,
    sum(crashes_with_injured_count) as with_injured_count,
    sum(crashes_with_killed_count) as with_killed_count,
    count(*) = 0 as is_empty
  from {{ ref('totals_by_hour') }}
  join {{ ref('dim_time') }} using (time_key)
),

claims as (
  select {{ claim_totals() }}
  from {{ ref('fact_claims') }}
)

select
  first_date,
  last_date,
  case when is_empty or has_month then (select count(*) from {{ ref('covered_days') }}) end as days_covered,
  coalesce(crashes, 0) as crashes,
  case when is_empty then 0 else persons_injured end as persons_injured,
  case when is_empty then 0 else persons_killed end as persons_killed,
  case when is_empty then 0 when has_severity and reported_crashes <> 'fatal' then injury_crashes end as injury_crashes,
  case when is_empty then 0 when has_fatal_crashes then fatal_crashes end as fatal_crashes,
  coalesce(crashes_without_casualty_count, 0) as crashes_without_casualty_count,
  claims.*,
  persons_seriously_injured,
  serious_crashes,
  first_year,
  last_year,
  nullif(concat_ws(
    ' ',
    case when injured_includes_killed then 'The injured include the killed where the data does not tell them apart.' end,
    case when with_injured_count between 1 and crashes - 1 then format('The injured are counted in only %s of the crashes.', with_injured_count) end,
    case when with_killed_count between 1 and crashes - 1 then format('The killed are counted in only %s of the crashes.', with_killed_count) end,
    case when claims.claims > 0 and claims_basis = 'simulated' then 'The claims and their amounts are simulated from the casualties. They are not real insurance figures.' end
  ), '') as note
from period
cross join claims
cross join {{ ref('place') }}
