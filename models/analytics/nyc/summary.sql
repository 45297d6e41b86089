with period as (
  select
    min(crash_date) as first_date,
    max(crash_date) as last_date,
    count(*) filter (where is_covered) as days_covered
  from {{ ref('calendar_days') }}
),

crashes as (
  select
    count(*) as crashes,
    coalesce(sum(persons_injured), 0) as persons_injured,
    coalesce(sum(persons_killed), 0) as persons_killed,
    count(*) filter (where severity_category = 'Injury') as injury_crashes,
    count(*) filter (where severity_category = 'Fatal') as fatal_crashes,
    count(*) filter (where is_casualty_count_missing) as crashes_without_casualty_count
  from {{ ref('fact_collisions') }}
),

claims as (
  select {{ claim_totals() }}
  from {{ ref('fact_claims') }}
)

select *
from period
cross join crashes
cross join claims
