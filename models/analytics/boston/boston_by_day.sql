with activity as (
  select
    date,
    {{ boston_activity_totals() }}
  from {{ ref('boston_activity') }}
  group by date
),

weather as (
  select
    date,
    round(avg(temperature_celsius), 1) as temperature_celsius,
    round(avg(wind_speed_ms), 1) as wind_speed_ms,
    round(avg(visibility_m))::integer as visibility_m,
    sum(precipitation_mm) as precipitation_mm
  from {{ ref('boston_weather_hours') }}
  group by date
  having count(*) >= 18
)

select
  date,
  {{ boston_counts() }},
  temperature_celsius,
  wind_speed_ms,
  visibility_m,
  precipitation_mm
from {{ ref('boston_days') }}
left join activity using (date)
left join weather using (date)
order by date
