{{ config(
  alias='taxi_trips',
  materialized='incremental',
  unique_key='record_id',
  follows={'boston_taxi_trips': 'record_id'},
  distribute_by='record_id',
  indexes=[{'columns': ['date']}]
) }}

select
  {{ boston_calendar('trip_time') }},
  *
from {{ ref('boston_taxi_trips') }}
