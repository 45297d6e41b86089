{{ config(
  materialized='incremental',
  unique_key='date_key',
  follows={'trip_fact': 'date_key'},
  distribute_by='date_key',
  when_loaded='taxi_zone_shapes'
) }}

select
  date_key,
  pickup_location_key as location_key,
  vendor_key,
  sum(trip_count)::bigint as trips,
  sum(total_payment_amount) as revenue,
  sum(trip_count)::float8 / sum(sum(trip_count)) over (partition by date_key, pickup_location_key) as share
from {{ ref('trip_fact') }}
group by date_key, pickup_location_key, vendor_key
