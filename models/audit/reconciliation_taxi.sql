-- Trips have no key, so none is ever superseded. They are counted from the ledger, so a row lost from staging shows too.
with ledger as (
  select sum(rows_stored) as trips from audit.loads where source in ('yellow_trips', 'green_trips')
),

staged as (
  select
    sum(passengers) as passengers,
    sum(revenue) * 100 as cents
  from {{ ref('taxi_load_days') }}
),

published as (
  select
    sum(trip_count) as trips,
    sum(passenger_count) as passengers,
    sum(total_payment_amount) * 100 as cents
  from {{ ref('trip_fact') }}
),

measures (measure, staged, published) as (
  select 'trips', ledger.trips, published.trips from ledger, published
  union all
  select 'passengers', staged.passengers, published.passengers from staged, published
  union all
  select 'cents_paid', staged.cents, published.cents from staged, published
)

select
  measure,
  coalesce(staged, 0)::bigint as staged,
  0::bigint as superseded,
  coalesce(published, 0)::bigint as published,
  (coalesce(staged, 0) - coalesce(published, 0))::bigint as unexplained
from measures
