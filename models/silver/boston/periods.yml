models:
  - name: boston_activity
    description: One row per quarter of an hour that has a ride or a crash.
    columns:
      - { name: date, description: The date in Boston. }
      - { name: period_start, constraints: [{ type: primary_key }] }
      - bike_rides
      - taxi_rides
      - { name: rides_with_surge_value, description: Ride-hail trips that give a surge multiplier. }
      - { name: surge_total, description: The sum of their multipliers. }
      - crashes
      - bike_crashes
      - pedestrian_crashes
      - vehicle_crashes

  - name: boston_weather_hours
    description: >
      One row per hour on a Boston clock: the mean of the reports of the nearest station that gave a temperature, or
      else any reading.
    constraints: [{ type: primary_key, columns: [date, hour] }]
    columns:
      - { name: date, description: The date in Boston. }
      - hour
      - station
      - temperature_celsius
      - wind_speed_ms
      - visibility_m
      - { name: precipitation_mm, description: "Precipitation, in millimetres. Only weather files give it." }
      - has_precipitation
      - temp_bucket
      - wind_category
      - visibility_category
      - weather_condition_score
      - is_good_weather
      - is_bad_weather

  - name: boston_days
    description: >
      One row per day that has weather or that a feed covers. An uncovered day is not a day without rides.
    columns:
      - { name: date, description: The date in Boston., constraints: [{ type: primary_key }] }
      - { name: covers_bikes, description: Whether the bike feed covers the day. }
      - { name: covers_taxis, description: Whether the ride-hail feed covers the day. }
      - { name: covers_crashes, description: Whether the crash feed covers the day. }
