{{ config(
  materialized='incremental',
  alias='accident',
  unique_key='accident_id',
  follows={'us_accidents': 'accident_id'},
  distribute_by='accident_id',
  when_loaded='us_accidents'
) }}

select
  accident_id,
  street,
  city,
  county,
  state,
  zipcode,
  airport_code as airport_code_id,
  weather_timestamp,
  start_time as timestamp,
  date_part('hour', start_time)::smallint as hour,
  date_part('month', start_time)::smallint as month,
  (date_part('dow', start_time) + 1)::smallint as weekday,
  date_part('year', start_time)::smallint as year,
  latitude,
  longitude,
  severity
from {{ ref('us_accidents') }}
