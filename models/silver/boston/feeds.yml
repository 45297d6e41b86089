models:
  - name: boston_bike_trips
    description: One row per Bluebikes trip, in its latest version.
    columns:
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

  - name: boston_taxi_trips
    description: One row per Uber or Lyft ride, in its latest version.
    columns:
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

  - name: boston_crashes
    description: One row per crash in the City of Boston's Vision Zero records.
    columns:
      - name: record_id
        description: "The record in staging: a hash of its id, or if it has none, of its content."
        constraints: [{ type: primary_key }]
      - dispatch_ts
      - mode_type
      - { name: location_type, description: "Intersection, Street or Other." }
      - { name: street, description: The street. }
      - xstreet1
      - xstreet2
      - x_cord
      - y_cord
      - latitude
      - longitude
      - sent_at
      - broker_at

  - name: boston_weather
    description: One row per report on the weather feed, decoded.
    columns:
      - name: record_id
        description: "The record in staging: a hash of its id, or if it has none, of its content."
        constraints: [{ type: primary_key }]
      - station
      - observed_at
      - report_type
      - station_name
      - latitude
      - longitude
      - elevation_m
      - temperature_celsius
      - dew_point_celsius
      - wind_direction_degrees
      - wind_speed_ms
      - visibility_m
      - ceiling_m
      - sea_level_pressure_hpa
      - data_source
      - wnd
      - cig
      - vis
      - tmp
      - dew
      - slp
      - sent_at
      - broker_at

  - name: boston_nearby_weather
    description: One row per report in the weather files from a station near Boston, in the feed's columns.
    columns:
      - name: record_id
        description: "The record in staging: a hash of its id, or if it has none, of its content."
        constraints: [{ type: primary_key }]
      - station
      - observed_at
      - report_type
      - station_name
      - latitude
      - longitude
      - elevation_m
      - temperature_celsius
      - dew_point_celsius
      - wind_direction_degrees
      - wind_speed_ms
      - visibility_m
      - ceiling_m
      - sea_level_pressure_hpa
      - data_source
      - wnd
      - cig
      - vis
      - tmp
      - dew
      - slp
      - sent_at
      - broker_at
      - precipitation_mm
      - has_precipitation
