{{ config(materialized='view') }}

with months as (
  select
    *,
    sum(trips) over (partition by load_id, date_trunc('month', pickup_date::timestamp)) as trips_in_month
  from {{ ref('taxi_load_days') }}
),

judged as (
  select
    *,
    trips_in_month < 0.02 * max(trips_in_month) over (partition by load_id)
      or pickup_date not between '2009-01-01' and current_date + 1 as is_stray
  from months
)

select
  pickup_date,
  sum(trips)::bigint as trips,
  coalesce(sum(trips) filter (where is_stray), 0)::bigint as stray_trips,
  sum(refunds)::bigint as refunds
from judged
group by pickup_date
