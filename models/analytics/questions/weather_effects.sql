{%- set stations = publisher_setting('weather_stations') -%}

with place as (
  select
    *,
    has_severity and reported_crashes = 'all' as has_injury_share
  from {{ ref('place') }}
),

{%- if has_weather() %}

claims as (
  select
    weather_condition,
    count(*) as claims,
    sum(claim_amount) as total,
    sum(claim_amount * claim_amount) as squares
  from {{ ref('fact_claims') }}
  join {{ ref('weather_exposure') }} using (time_key)
  group by weather_condition
),

-- Amounts are skewed, so the interval is taken on the logarithm, and is a factor. Under five claims there is none.
rates as (
  select
    *,
    total / claims as average,
    case when claims >= 5
      then exp({{ t_95('claims - 1') }} * sqrt((claims * squares / nullif(total ^ 2, 0) - 1) / (claims - 1)))
    end as average_factor
  from {{ ref('weather_crash_rates') }}
  left join claims using (weather_condition)
),
{%- else %}

rates as (
  select
    null::text as weather_condition,
    null::bigint as days,
    null::bigint as hours,
    null::bigint as crashes,
    null::bigint as casualty_crashes,
    null::numeric as rate_ratio,
    null::numeric as rate_ratio_low,
    null::numeric as rate_ratio_high,
    null::numeric as dry_injury_percent,
    null::bigint as claims,
    null::numeric as average,
    null::numeric as average_factor
  where false
),
{%- endif %}

years as (
  select concat_ws('..', min(year), nullif(max(year), min(year))) as years
  from (select date_part('year', crash_date) as year from {{ ref('calendar_days') }} where is_covered) as days
),

-- The first thing that stands in the way, for when there is no answer.
obstacle as (
  select
    case
      when not exists (select 1 from {{ ref('totals_by_hour') }})
        then 'No crashes are loaded. Load some, then run "roadsafe fetch weather" and "roadsafe build".'
      when not has_day and not has_hour then 'This needs the day and hour of each crash, which these crashes lack.'
      when not has_day then 'This needs the day of each crash, which these crashes lack.'
      when not has_hour then 'This needs the hour of each crash, which these crashes lack.'
      when not shares_its_weather
        then 'This needs the crashes of one city or district. These lie too far apart to share their weather.'
      when time_zone is null then 'This needs the clock that timed the crashes. Set the variable time_zone, such as Europe/London.'
      when latitude is null then 'This needs the positions of the crashes, or the variable extent, to find a station nearby.'
      else concat(
        {%- if has_weather() %}
        'The loaded weather is not from near the crashes on the days that they cover. ',
        {%- else %}
        'No weather is loaded. ',
        {%- endif %}
        'Run "roadsafe fetch weather ',
        years,
        {%- if stations %}
        ' --set station=', {{ sql_text(stations | join(',')) }},
        {%- else %}
        ' --near ', round(latitude::numeric, 2), ',', round(longitude::numeric, 2),
        {%- endif %}
        '", then "roadsafe build".'
      )
    end as obstacle
  from place
  cross join {{ ref('weather_area') }}
  cross join years
)

select
  weather_condition,
  days,
  hours,
  crashes,
  round(crashes::numeric / hours, 2) as crashes_per_hour,
  rate_ratio,
  rate_ratio_low,
  rate_ratio_high,
  case when has_injury_share then {{ percent('casualty_crashes', 'crashes') }} end as injury_percent,
  case when has_injury_share then {{ percent_limit('casualty_crashes', 'crashes', -1) }} end as injury_percent_low,
  case when has_injury_share then {{ percent_limit('casualty_crashes', 'crashes', 1) }} end as injury_percent_high,
  dry_injury_percent,
  case when hours is not null then coalesce(claims, 0) end as claims,
  round(average, 2) as average_claim_amount,
  round((average / average_factor)::numeric, 2) as average_claim_amount_low,
  round((average * average_factor)::numeric, 2) as average_claim_amount_high,
  case when hours is not null then {{ claims_basis() }} end as claims_basis,
  case
    when hours is null then obstacle
    else nullif(concat_ws(
      ' ',
      case
        when weather_condition = 'Dry' then 'Clear and cloudy hours, which the others are compared with.'
        when rate_ratio is null then 'Not enough data for a rate ratio: it takes three days with comparable dry hours.'
      end,
      case
        when reported_crashes <> 'all'
          then 'Only ' || replace(reported_crashes, 'serious', 'fatal and serious') || ' crashes are published. The injury share needs crashes of every severity.'
        when not has_severity then 'The injury share needs the severity of each crash.'
      end,
      {{ simulated_claims_note() }}
    ), '')
  end as note
from place
cross join obstacle
left join rates on true
order by hours desc, weather_condition
