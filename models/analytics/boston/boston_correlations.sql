{%- set measures = ['bike_rides', 'taxi_rides', 'average_surge', 'crashes'] %}
{%- set variables = ['temperature_celsius', 'wind_speed_ms', 'visibility_m', 'precipitation_mm'] %}

with pairs as (
  {{ correlations(ref('boston_by_hour'), 'hour', measures, variables) }}
  union all
  {{ correlations(ref('boston_by_day'), 'day', measures, variables) }}
  {%- if loaded('boston_taxi_trips') %}
  union all
  {{ correlations(
    ref('boston_fact_taxi_trips'), 'ride', ['surge_multiplier'], ['temperature_f', 'precip_intensity', 'humidity', 'wind_speed_mph']
  ) }}
  {%- endif %}
)

select
  measure,
  weather_variable,
  sample_unit,
  sample_size,
  case when sample_size >= 3 then correlation end as correlation
from pairs
where sample_size > 0
order by measure, weather_variable, sample_unit
