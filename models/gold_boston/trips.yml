models:
  - name: boston_fact_bike_trips
    description: One row per Bluebikes trip, dated by its start. Indexed by date.
    data_tests:
      - expression_is_true:
          name: bike_trips_run_forwards
          description: No bike trip has a negative duration, or ends more than the hour of a clock change before it starts.
          expression: duration_seconds >= 0 and stop_time >= start_time - interval '1 hour'
          config: { severity: warn }
    columns:
      - year
      - month
      - { name: date, description: The date in Boston., data_tests: [not_null] }
      - hour
      - name: record_id
        description: "The record in staging: a hash of its id, or if it has none, of its content."
        constraints: [{ type: primary_key }]
      - { name: trip_id, description: "The feed's id for the trip, where it gives one." }
      - { name: start_time, description: "When the trip began, on a Boston clock." }
      - stop_time
      - { name: duration_seconds, description: "How long it took: as published, or else from its start and end." }
      - start_station_id
      - start_station_name
      - start_latitude
      - start_longitude
      - end_station_id
      - end_station_name
      - end_latitude
      - end_longitude
      - bike_id
      - rideable_type
      - user_type
      - is_member
      - birth_year
      - gender
      - sent_at
      - broker_at

  - name: boston_fact_taxi_trips
    description: One row per Uber or Lyft ride. Indexed by date.
    data_tests:
      - expression_is_true:
          name: ride_hail_amounts_are_plausible
          description: No price or distance is negative, and no surge multiplier is below 1.
          expression: price >= 0 and distance_miles >= 0 and surge_multiplier >= 1
          config: { severity: warn }
    columns:
      - year
      - month
      - { name: date, description: The date in Boston., data_tests: [not_null] }
      - hour
      - name: record_id
        description: "The record in staging: a hash of its id, or if it has none, of its content."
        constraints: [{ type: primary_key }]
      - { name: trip_id, description: "The feed's id for the trip, where it gives one." }
      - trip_time
      - pickup_location
      - dropoff_location
      - cab_type
      - product_id
      - product_name
      - price
      - distance_miles
      - surge_multiplier
      - latitude
      - longitude
      - temperature_f
      - apparent_temperature_f
      - weather_summary
      - precip_intensity
      - humidity
      - wind_speed_mph
      - sent_at
      - broker_at
