models:
  - name: boston_ridership_by_temperature
    description: Boston's rides per hour by temperature, the coldest first.
    columns:
      - temp_bucket
      - { name: temperature_celsius, description: The mean temperature of those hours. }
      - { name: bike_hours, description: Hours at this temperature that the bike feed covers. }
      - bike_rides
      - bike_rides_per_hour
      - { name: taxi_hours, description: Hours at this temperature that the ride-hail feed covers. }
      - taxi_rides
      - taxi_rides_per_hour

  - name: boston_surge_by_weather
    description: Ride-hail surge and price by the weather at the time, the highest surge first.
    columns:
      - weather_summary
      - taxi_rides
      - average_surge
      - { name: percent_surged, description: "The share of trips with a multiplier above 1, in percent." }
      - { name: average_price, description: "The mean price, in dollars." }

  - name: boston_correlations
    description: >
      How Boston's rides, surge and crashes move with the weather. Hourly figures also reflect the time of day, and
      daily ones the season.
    columns:
      - measure
      - { name: weather_variable, description: The weather reading that it is set against. }
      - name: sample_unit
        description: "What one pair of values stands for: an hour, a day, or a ride with its own weather snapshot."
      - { name: sample_size, description: The number of pairs in which both values are known. }
      - name: correlation
        description: "Pearson's coefficient, from -1 to 1. Null with fewer than three pairs, or if either value never varies."

  - name: boston_crash_rates
    description: Boston's crashes per 1,000 rides, by weather and mode, over the days that both feeds cover.
    columns:
      - name: aspect
        description: "How the hours are sorted: overall, temperature, precipitation, wind or visibility. Each aspect counts every hour once."
      - { name: weather, description: "The category within the aspect, or unknown. Overall it is good, fair or bad." }
      - { name: mode_type, description: "Which crashes are counted: bike, ped, mv or all." }
      - { name: ride_type, description: "Which rides are counted: bike or taxi." }
      - { name: hours, description: Hours of this weather that both the crash feed and the ride feed cover. }
      - { name: rides, description: Rides in those hours. }
      - crashes
      - name: crashes_per_1000_rides
        description: "Crashes in the whole city for each 1,000 of those rides. Not a rider's risk."

  - name: boston_crashes_by_mode
    description: Boston's crashes by who was involved.
    columns:
      - mode_type
      - crashes
      - percent_of_crashes
      - crashes_without_time
      - { name: crashes_without_place, description: The number of crashes with no usable coordinates. }

  - name: boston_missing_values
    description: >
      How often each optional field of Boston's feeds is null, because it was absent, unreadable or out of range.
      A latitude stands for its point.
    columns:
      - { name: feed, description: The feed's table in silver. }
      - { name: column_name, description: The column. }
      - { name: records, description: The feed's records. }
      - { name: missing, description: Those in which the column is null. }
      - { name: percent_missing, description: "Their share, in percent." }
