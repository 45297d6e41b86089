{{ config(
  materialized='incremental',
  schema='audit',
  unique_key='pickup_date',
  follows={'taxi_trips': 'pickup_date'},
  when_loaded=['yellow_trips', 'green_trips']
) }}

select
  pickup_date,
  load_id,
  vendor_code,
  count(*) as trips,
  coalesce(sum(passenger_count), 0) as passengers,
  coalesce(sum(total_amount), 0) as revenue,
  count(*) filter (where total_amount < 0) as refunds
from {{ ref('taxi_trips') }}
group by pickup_date, load_id, vendor_code
