select
  period_start,
  days.date,
  {{ boston_counts() }},
  temperature_celsius,
  wind_speed_ms,
  visibility_m
from {{ ref('boston_days') }} as days
cross join generate_series(0, 95) as quarter
cross join lateral (select days.date + quarter * interval '15 minutes' as period_start) as periods
left join {{ ref('boston_activity') }} as activity using (period_start)
left join {{ ref('boston_weather_hours') }} as weather on weather.date = days.date and weather.hour = quarter / 4
where {{ is_boston_period('period_start') }}
order by period_start
