{{ config(
  alias='bike_trips',
  materialized='incremental',
  unique_key='record_id',
  follows={'boston_bike_trips': 'record_id'},
  distribute_by='record_id',
  indexes=[{'columns': ['date']}]
) }}

select
  {{ boston_calendar('start_time') }},
  *
from {{ ref('boston_bike_trips') }}
