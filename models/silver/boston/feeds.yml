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
      - { name: start_latitude, description: "Where it began, in degrees north." }
      - { name: start_longitude, description: "Where it began, in degrees east." }
      - end_station_id
      - end_station_name
      - { name: end_latitude, description: "Where it ended, in degrees north." }
      - { name: end_longitude, description: "Where it ended, in degrees east." }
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
      - { name: distance_miles, description: "The distance, in miles." }
      - surge_multiplier
      - latitude
      - longitude
      - { name: temperature_f, description: "Air temperature, in degrees Fahrenheit." }
      - apparent_temperature_f
      - weather_summary
      - precip_intensity
      - humidity
      - { name: wind_speed_mph, description: "Wind speed, in miles an hour." }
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
      - { name: station, description: The id of the weather station. }
      - { name: observed_at, description: When the report was made. }
      - { name: report_type, description: FM-15 for a routine report. }
      - { name: station_name, description: The name of the station. }
      - latitude
      - longitude
      - { name: elevation_m, description: "The station, in metres above sea level." }
      - { name: temperature_celsius, description: "Air temperature, in degrees Celsius." }
      - { name: dew_point_celsius, description: "The dew point, in degrees Celsius." }
      - { name: wind_direction_degrees, description: "Where the wind came from, in degrees from north." }
      - { name: wind_speed_ms, description: "Wind speed, in metres a second." }
      - { name: visibility_m, description: "Visibility, in metres." }
      - { name: ceiling_m, description: "The height of the cloud ceiling, in metres." }
      - { name: pressure_hpa, description: "Sea level pressure, in hectopascals." }
      - { name: data_source, description: NOAA's code for where the report came from. }
      - wnd
      - cig
      - vis
      - tmp
      - dew
      - slp
      - sent_at
      - broker_at
