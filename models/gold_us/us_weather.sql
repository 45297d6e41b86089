{{ config(
  materialized='incremental',
  alias='weather',
  unique_key='accident_id',
  follows={'us_accidents': 'accident_id'},
  distribute_by='accident_id',
  when_loaded='us_accidents'
) }}

select
  accident_id,
  temperature_f,
  wind_chill_f,
  humidity_percent,
  pressure_in,
  visibility_mi,
  wind_direction,
  wind_speed_mph,
  precipitation_in,
  weather_condition,
  bump,
  crossing,
  sunrise_sunset
from {{ ref('us_accidents') }}
