{% if has_weather() -%}

with covered_hours as (
  select distinct on (time_key)
    time_key,
    weather_key
  from {{ ref('weather_hours') }}
  join {{ ref('calendar_days') }} on crash_date = local_date
  where is_covered
  order by time_key, hour_start desc
),

claims as (
  select
    {{ weather_group('weather_condition') }} as weather_condition,
    {{ sum_of_claim_moments() }}
  from (
    select
      covered_hours.weather_key,
      {{ claim_moments() }}
    from {{ ref('fact_claims') }}
    join covered_hours using (time_key)
    group by covered_hours.weather_key
  ) as by_key
  join {{ ref('dim_weather') }} using (weather_key)
  group by 1
),

answer as (
  select
    weather_condition,
    days,
    hours,
    crashes,
    round(crashes::numeric / hours, 2) as crashes_per_hour,
    rate_ratio,
    rate_ratio_low,
    rate_ratio_high,
    {{ percent('casualty_crashes', 'crashes') }} as injury_percent,
    {{ percent_limit('casualty_crashes', 'crashes', -1) }} as injury_percent_low,
    {{ percent_limit('casualty_crashes', 'crashes', 1) }} as injury_percent_high,
    dry_injury_percent,
    coalesce(claims, 0) as claims,
    {{ average_claim_columns() }},
    {{ claims_basis() }} as claims_basis,
    nullif(concat_ws(' ',
      case
        when weather_condition = 'Dry' then 'Clear and cloudy hours, which the others are compared with.'
        when rate_ratio is null then 'Not enough data for a rate ratio: it takes three days with comparable dry hours.'
      end,
      {{ simulated_claims_note() }}
    ), '') as note
  from {{ ref('weather_crash_rates') }}
  left join claims using (weather_condition)
)

{{ answer_or_note(
  [
    'weather_condition', 'days', 'hours', 'crashes', 'crashes_per_hour', 'rate_ratio', 'rate_ratio_low', 'rate_ratio_high',
    'injury_percent', 'injury_percent_low', 'injury_percent_high', 'dry_injury_percent',
    'claims', 'average_claim_amount', 'average_claim_amount_low', 'average_claim_amount_high', 'claims_basis'
  ],
  "'The loaded weather is not from New York on the days that the crash files cover. " ~ how_to_get_weather() ~ "'"
) }}
order by hours desc, weather_condition

{%- else -%}

select
  {{ null_columns({
    'weather_condition': 'text', 'days': 'bigint', 'hours': 'bigint', 'crashes': 'bigint', 'crashes_per_hour': 'numeric',
    'rate_ratio': 'numeric', 'rate_ratio_low': 'numeric', 'rate_ratio_high': 'numeric',
    'injury_percent': 'numeric', 'injury_percent_low': 'numeric', 'injury_percent_high': 'numeric',
    'dry_injury_percent': 'numeric', 'claims': 'bigint', 'average_claim_amount': 'numeric',
    'average_claim_amount_low': 'numeric', 'average_claim_amount_high': 'numeric', 'claims_basis': 'text'
  }) }},
  'No weather is loaded. {{ how_to_get_weather() }}' as note

{%- endif %}
