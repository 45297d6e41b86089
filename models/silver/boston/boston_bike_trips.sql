{{ config(
  materialized='incremental',
  unique_key='record_id',
  follows={'staging.boston_bike_trips': 'record_id'},
  distribute_by='record_id',
  when_loaded='boston_bike_trips'
) }}

select
  record_id,
  trip_id,
  start_time,
  stop_time,
  coalesce(
    duration_seconds,
    case when stop_time between start_time and start_time + interval '10 years' then
      date_part('epoch', (stop_time at time zone 'America/New_York') - (start_time at time zone 'America/New_York'))::integer
    end
  ) as duration_seconds,
  start_station_id,
  start_station_name,
  {{ boston_point('start_') }},
  end_station_id,
  end_station_name,
  {{ boston_point('end_') }},
  bike_id,
  rideable_type,
  user_type,
  case
    when {{ upper_case('user_type') }} in ('SUBSCRIBER', 'MEMBER') then true
    when {{ upper_case('user_type') }} in ('CUSTOMER', 'CASUAL') then false
  end as is_member,
  birth_year,
  gender,
  sent_at,
  broker_at
from {{ source('staging', 'boston_bike_trips') }}
where is_current
