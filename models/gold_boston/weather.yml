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
      - { name: precipitation_mm, description: "Precipitation, in millimetres. Only weather files give it." }
      - has_precipitation
      - { name: is_from_feed, description: "Whether it came from the weather feed, and not from a weather file alone." }
      - temp_bucket
      - wind_category
      - visibility_category
      - weather_condition_score
      - is_good_weather
      - is_bad_weather
