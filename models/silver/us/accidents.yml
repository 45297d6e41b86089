models:
  - name: us_accidents
    description: One row per US accident, in its latest version.
    columns:
      - accident_id
      - { name: severity, description: "The delay to traffic, from 1 (least) to 4." }
      - { name: start_time, description: "When it began, on the local clock." }
      - { name: end_time, description: "When traffic had recovered, on the local clock." }
      - { name: latitude, description: "Where it began, in degrees north." }
      - { name: longitude, description: "Where it began, in degrees east." }
      - { name: distance_miles, description: The length of road affected. }
      - { name: street, description: The street. }
      - city
      - county
      - &state { name: state, description: "{{ doc('state_code') }}" }
      - zipcode
      - { name: timezone, description: "The time zone, such as US/Eastern." }
      - { name: airport_code, description: The airport whose weather station is nearest. }
      - weather_timestamp
      - { name: temperature_f, description: "Air temperature, in °F." }
      - { name: wind_chill_f, description: "Wind chill, in °F." }
      - { name: humidity_percent, description: Relative humidity. }
      - { name: pressure_in, description: "Air pressure, in inches of mercury." }
      - { name: visibility_mi, description: "Visibility, in miles." }
      - { name: wind_direction, description: "Where the wind came from, in one spelling." }
      - { name: wind_speed_mph, description: "Wind speed, in miles an hour." }
      - { name: precipitation_in, description: "Precipitation, in inches." }
      - &condition { name: weather_condition, description: The weather in words. }
      - bump
      - crossing
      - { name: junction, description: Whether a junction is nearby. }
      - { name: traffic_signal, description: Whether a traffic signal is nearby. }
      - sunrise_sunset

  - name: us_accidents_per_place
    description: One row per state, city and ZIP code that has an accident.
    columns: [*state, city, zipcode, accidents, severe_accidents]

  - name: us_accidents_per_condition
    description: One row per hour of the day and kind of weather that has an accident.
    columns: [hour, *condition, accidents, severe_accidents]
