models:
  - name: isd_reports
    description: One row per ISD report, decoded. Use weather_observations, which also drops summaries and impossible values.
    columns: &report_columns
      - { name: record_id, description: The report in staging., constraints: [{ type: primary_key }] }
      - { name: load_id, description: The load that brought it. }
      - station
      - station_id
      - station_name
      - latitude
      - longitude
      - observed_at
      - is_time_estimated
      - report_type
      - temperature_celsius
      - dew_point_celsius
      - wind_speed_ms
      - wind_direction_degrees
      - visibility_m
      - sea_level_pressure_hpa
      - {
          name: reported_precipitation_mm,
          description: "Precipitation since the last routine report, in mm. Special reports repeat it.",
        }
      - { name: is_trace, description: Whether too little fell to measure. }
      - present_weather
      - is_cloudy

  - name: ghcnh_reports
    description: One row per GHCNh report, decoded as isd_reports is.
    columns: *report_columns

  - name: lcd_reports
    description: One row per LCD report, decoded as isd_reports is.
    columns: *report_columns

  - name: open_meteo_reports
    description: One row per Open-Meteo place and hour, decoded as isd_reports is.
    columns: *report_columns
