{{ config(
  materialized='incremental',
  unique_key='record_id',
  follows={'staging.boston_crashes': 'record_id'},
  distribute_by='record_id',
  when_loaded='boston_crashes'
) }}

select
  record_id,
  dispatch_ts,
  lower(mode_type collate "C") collate "default" as mode_type,
  location_type,
  street,
  xstreet1,
  xstreet2,
  x_cord,
  y_cord,
  {{ boston_point() }},
  sent_at,
  broker_at
from {{ source('staging', 'boston_crashes') }}
where is_current
