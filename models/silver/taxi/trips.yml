models:
  - name: taxi_trips
    description: One row per yellow or green taxi trip.
    columns:
      - { name: service, description: yellow or green. }
      - &load_id { name: load_id, description: The load that brought it. }
      - vendor_code
      - pickup_date
      - { name: pickup_at, description: "When the meter started, on a New York clock." }
      - { name: dropoff_at, description: "When the meter stopped, on a New York clock." }
      - { name: pickup_zone_id, description: "The zone of the pickup, where the file gives one." }
      - { name: dropoff_zone_id, description: "The zone of the drop-off, where the file gives one." }
      - { name: pickup_longitude, description: "The pickup in degrees east, where the file gives it." }
      - { name: pickup_latitude, description: "The pickup in degrees north, where the file gives it." }
      - { name: dropoff_longitude, description: "The drop-off in degrees east, where the file gives it." }
      - { name: dropoff_latitude, description: "The drop-off in degrees north, where the file gives it." }
      - { name: passenger_count, description: "Passengers, as the driver entered them." }
      - { name: trip_distance_miles, description: The distance on the meter. }
      - { name: total_amount, description: "All that was charged, in dollars. Negative for a refund." }

  - name: taxi_load_days
    description: The totals of the staged trips, with one row per pickup date, load and vendor code.
    columns:
      - pickup_date
      - *load_id
      - vendor_code
      - trips
      - passengers
      - revenue
      - &refunds { name: refunds, description: Trips with a negative total. }

  - name: taxi_trip_days
    description: One row per date that has a trip.
    data_tests:
      - expression_is_true:
          name: trip_dates_are_plausible
          description: No day has taxi trips dated outside their file's months, before 2009 or in the future. Such trips stay.
          expression: stray_trips = 0
          severity: warn
      - expression_is_true:
          name: trips_are_not_refunds
          description: No day has taxi trips with a negative total. Such refunds stay, and count as trips.
          expression: refunds = 0
          severity: warn
    columns:
      - pickup_date
      - trips
      - name: stray_trips
        description: Trips before 2009, in the future, or in a month with under 2% of the trips of their file's busiest month.
      - *refunds

  - name: taxi_compared_days
    description: One row per day that both the trip files and the crash files cover. Rates count only these days.
    columns:
      - { name: date_key, constraints: [{ type: primary_key }] }
      - month_start

  - name: taxi_pickups
    description: One row per day, pickup zone and vendor.
    constraints:
      - { type: primary_key, columns: [date_key, location_key, vendor_key] }
    columns:
      - date_key
      - &zone_key { name: location_key, description: The zone of the pickups. }
      - vendor_key
      - trips
      - revenue
      - &share { name: share, description: "The vendor's share of the zone's pickups that day, from 0 to 1." }

  - name: taxi_exposure
    description: One row per compared day, outlined zone and vendor, with the vendor's share of the crashes. Exposure, not fault.
    columns:
      - date_key
      - month_start
      - *zone_key
      - vendor_key
      - trips
      - revenue
      - *share
      - { name: crashes, description: The zone's crashes times the share. }
      - { name: persons_injured, description: People injured in them times the share. }
      - { name: persons_killed, description: People killed in them times the share. }
      - { name: taxi_crashes, description: Crashes that involved a taxi times the share. }
      - { name: taxi_casualties, description: People injured or killed in those times the share. }
      - { name: contributing_factor_list, description: The factors of all the zone's crashes that day. }
