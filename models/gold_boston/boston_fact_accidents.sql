{{ config(
  alias='accidents',
  materialized='incremental',
  unique_key='record_id',
  follows={'boston_crashes': 'record_id'},
  distribute_by='record_id',
  indexes=[{'columns': ['date']}]
) }}

select
  {{ boston_calendar('dispatch_ts') }},
  *
from {{ ref('boston_crashes') }}
