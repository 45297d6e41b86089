{{ config(
  materialized='incremental',
  unique_key='record_id',
  follows={'staging.boston_taxi_trips': 'record_id'},
  distribute_by='record_id',
  when_loaded='boston_taxi_trips'
) }}

select
  record_id,
  trip_id,
  trip_time,
  pickup_location,
  dropoff_location,
  cab_type,
  product_id,
  product_name,
  price,
  distance_miles,
  surge_multiplier,
  {{ boston_point() }},
  temperature_f,
  apparent_temperature_f,
  weather_summary,
  precip_intensity,
  humidity,
  wind_speed_mph,
  sent_at,
  broker_at
from {{ source('staging', 'boston_taxi_trips') }}
where is_current
