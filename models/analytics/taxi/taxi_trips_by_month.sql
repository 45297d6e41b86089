with days as (
  select
    pickup_date,
    vendor_key,
    sum(trip_count) as trips,
    sum(passenger_count) as passengers,
    sum(total_payment_amount) as revenue
  from {{ ref('trip_fact') }}
  group by pickup_date, vendor_key
)

select
  date_trunc('month', pickup_date::timestamp)::date as month_start,
  name as vendor,
  sum(trips)::bigint as trips,
  sum(passengers)::bigint as passengers,
  sum(revenue) as revenue
from days
join {{ ref('vendor_dim') }} using (vendor_key)
group by month_start, vendor_key, name
order by month_start, vendor
