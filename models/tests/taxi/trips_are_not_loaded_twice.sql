-- No file repeats another's taxi trips with rounded or missing values. Such trips count twice until one file is unloaded.
{{ config(severity='warn', follows={'taxi_trips': 'pickup_date', 'taxi_load_days': 'pickup_date'}) }}

with load_days as (
  select pickup_date, load_id, sum(trips) as trips
  from {{ ref('taxi_load_days') }}
  group by pickup_date, load_id
),

shared_days as (
  select
    pickup_date,
    later.load_id,
    least(earlier.trips, later.trips) as trips
  from load_days as earlier
  join load_days as later using (pickup_date)
  where earlier.load_id < later.load_id
),

suspects as materialized (
  select
    *,
    date_trunc('minute', pickup_at) as pickup_minute,
    date_trunc('minute', coalesce(dropoff_at, pickup_at)) as dropoff_minute
  from {{ ref('taxi_trips') }}
  where pickup_date in (select pickup_date from shared_days)
),

repeats as (
  select
    load_id,
    count(*) as repeated_trips
  from suspects as later
  where exists (
    select
    from suspects as earlier
    where earlier.pickup_minute = later.pickup_minute
      and earlier.dropoff_minute = later.dropoff_minute
      and earlier.load_id < later.load_id
      -- A value that either file lacks is no evidence of a difference.
      and (
        earlier.pickup_zone_id = later.pickup_zone_id
        and earlier.dropoff_zone_id = later.dropoff_zone_id
        and abs(earlier.pickup_latitude - later.pickup_latitude) < 0.001
        and abs(earlier.dropoff_latitude - later.dropoff_latitude) < 0.001
        and abs(earlier.trip_distance_miles - later.trip_distance_miles) <= 0.5
        and abs(earlier.total_amount - later.total_amount) <= 0.5
      ) is not false
  )
  group by load_id
),

-- A few trips look alike by chance, so half of those that could be repeats must be.
thresholds as (
  select load_id, sum(trips) / 2 as least_repeats
  from (select load_id, max(trips) as trips from shared_days group by load_id, pickup_date) as days
  group by load_id
)

select
  load_id,
  file_name,
  repeated_trips
from repeats
join thresholds using (load_id)
left join audit.loads using (load_id)
where repeated_trips >= least_repeats
