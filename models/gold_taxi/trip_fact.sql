{{ config(
  materialized='incremental',
  unique_key='pickup_date',
  follows={'taxi_trips': 'pickup_date'},
  distribute_by='date_key',
  when_loaded=['yellow_trips', 'green_trips']
) }}

with trips as not materialized (
  select * from {{ ref('taxi_trips') }}
),

{%- if loaded('taxi_zone_shapes') %}

trip_ends as (
  select pickup_longitude as longitude, pickup_latitude as latitude from trips where pickup_zone_id is null
  union all
  select dropoff_longitude, dropoff_latitude from trips where dropoff_zone_id is null
),

zones as materialized (
  {{ zones_of('trip_ends') }}
),

placed as (
  select
    vendor_code,
    pickup_date,
    coalesce(pickup_zone_id, pickup.zone_id) as pickup_zone_id,
    coalesce(dropoff_zone_id, dropoff.zone_id) as dropoff_zone_id,
    passenger_count,
    total_amount
  from trips
  left join zones as pickup on pickup.longitude = pickup_longitude and pickup.latitude = pickup_latitude
  left join zones as dropoff on dropoff.longitude = dropoff_longitude and dropoff.latitude = dropoff_latitude
),
{%- endif %}

keyed as (
  select
    {{ vendor_key() }} as vendor_key,
    pickup_date,
    coalesce(pickup_zone_id, {{ unknown_key() }}) as pickup_location_key,
    coalesce(dropoff_zone_id, {{ unknown_key() }}) as drop_off_location_key,
    passenger_count,
    total_amount
  from {{ 'placed' if loaded('taxi_zone_shapes') else 'trips' }}
  left join {{ ref('taxi_vendors') }} as taxi_vendors on code = {{ upper_case('vendor_code') }}
)

select
  vendor_key,
  {{ date_key('pickup_date') }} as date_key,
  pickup_location_key,
  drop_off_location_key,
  count(*) as trip_count,
  coalesce(sum(passenger_count), 0) as passenger_count,
  coalesce(sum(total_amount), 0)::numeric(18, 2) as total_payment_amount,
  pickup_date
from keyed
group by pickup_date, vendor_key, pickup_location_key, drop_off_location_key
