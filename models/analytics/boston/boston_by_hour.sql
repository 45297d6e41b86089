with activity as (
  select
    date,
    date_part('hour', period_start)::integer as hour,
    {{ boston_activity_totals() }}
  from {{ ref('boston_activity') }}
  group by 1, 2
)

select
  date + hour * interval '1 hour' as period_start,
  date,
  hour,
  {{ boston_counts() }},
  temperature_celsius,
  wind_speed_ms,
  visibility_m,
  precipitation_mm
from {{ ref('boston_days') }}
cross join generate_series(0, 23) as hour
left join activity using (date, hour)
left join {{ ref('boston_weather_hours') }} using (date, hour)
where {{ is_boston_period("date + hour * interval '1 hour'") }}
order by date, hour
