models:
  - name: weather_observations
    description: One row per weather report, from any station and format, in SI units. A missing value is null.
    constraints:
      - { type: primary_key, columns: [observed_at, station_id, report_type] }
    data_tests:
      - expression_is_true:
          name: weather_stations_have_a_position
          description: Every weather report has its station's position. One without is given to no crash.
          expression: latitude is not null and longitude is not null
          config: { severity: warn }
      - expression_is_true:
          name: weather_time_zones_are_known
          description: The time zone of every LCD station is known. The others are guessed from the longitude.
          expression: not is_time_estimated
          config: { severity: warn }
    columns:
      - station
      - station_id
      - station_name
      - latitude
      - longitude
      - observed_at
      - is_time_estimated
      - report_type
      - { name: source_format, description: "isd, ghcnh, lcd or open_meteo." }
      - temperature_celsius
      - dew_point_celsius
      - wind_speed_ms
      - wind_direction_degrees
      - visibility_m
      - sea_level_pressure_hpa
      - precipitation_mm
      - has_precipitation
      - precip_category
      - present_weather
      - is_cloudy
      - temp_bucket
      - wind_category
      - visibility_category
      - weather_condition_score
      - is_good_weather
      - is_bad_weather
