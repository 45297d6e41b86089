models:
  - name: boston_by_quarter_hour
    description: >
      Boston's rides and crashes per 15 minutes, with the weather of the hour. A count is null on a day that its feed
      does not cover.
    columns:
      - period_start
      - { name: date, description: The date in Boston. }
      - bike_rides
      - taxi_rides
      - crashes
      - bike_crashes
      - pedestrian_crashes
      - vehicle_crashes
      - average_surge
      - temperature_celsius
      - wind_speed_ms
      - visibility_m

  - name: boston_by_hour
    description: >
      Boston's rides, crashes and weather per hour. A count is null on a day that its feed does not cover.
    columns:
      - period_start
      - { name: date, description: The date in Boston. }
      - hour
      - bike_rides
      - taxi_rides
      - crashes
      - bike_crashes
      - pedestrian_crashes
      - vehicle_crashes
      - average_surge
      - temperature_celsius
      - wind_speed_ms
      - visibility_m
      - { name: precipitation_mm, description: "Precipitation, in millimetres. Only weather files give it." }

  - name: boston_by_day
    description: >
      Boston's rides and crashes per day, with the weather where 18 hours or more have a report. A count is null on a
      day that its feed does not cover.
    columns:
      - { name: date, description: The date in Boston. }
      - bike_rides
      - taxi_rides
      - crashes
      - bike_crashes
      - pedestrian_crashes
      - vehicle_crashes
      - average_surge
      - temperature_celsius
      - wind_speed_ms
      - visibility_m
      - { name: precipitation_mm, description: "Precipitation, in millimetres. Only weather files give it." }

  - name: boston_by_hour_of_day
    description: Boston's rides and crashes in the mean hour, by hour of the day.
    columns:
      - hour
      - bike_rides_per_hour
      - taxi_rides_per_hour
      - { name: crashes_per_hour, description: Crashes per covered hour. }
