models:
  - name: boston_fact_weather
    description: >
      One row per weather report for Boston, from the feed or from a weather file of a station nearby. The calendar
      columns are on a Boston clock. Indexed by date.
    data_tests:
      - expression_is_true:
          name: boston_weather_is_plausible
          description: Temperatures lie between -40 and 50 degrees Celsius, and winds under 70 metres a second.
          expression: temperature_celsius between -40 and 50 and wind_speed_ms between 0 and 70
          config: { severity: warn }
    columns:
      - year
      - month
      - { name: date, description: The date in Boston., data_tests: [not_null] }
      - hour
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
      - { name: precipitation_mm, description: "Precipitation, in millimetres. Only weather files give it." }
      - { name: is_from_feed, description: "Whether it came from the weather feed, and not from a weather file alone." }
      - { name: temp_bucket, description: "The temperature, in steps of five degrees." }
      - { name: wind_category, description: From calm to strong_wind. }
      - { name: visibility_category, description: From very_poor to excellent. }
      - { name: weather_condition_score, description: "0 to 100, from temperature, wind and visibility." }
      - { name: is_good_weather, description: Whether the score is 70 or more. }
      - { name: is_bad_weather, description: Whether the score is 30 or less. }
