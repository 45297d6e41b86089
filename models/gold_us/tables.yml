models:
  - name: us_accident
    description: One row per US accident. The data is Sobhan Moosavi's, for non-commercial use (CC BY-NC-SA 4.0).
    data_tests:
      - expression_is_true:
          name: us_severity_is_1_to_4
          description: Every US accident's severity is from 1 to 4.
          expression: severity is null or severity between 1 and 4
          severity: warn
    columns:
      - { name: accident_id, constraints: [{ type: primary_key }] }
      - { name: street, description: The street. }
      - city
      - county
      - { name: state, description: "{{ doc('state_code') }}" }
      - zipcode
      - { name: airport_code_id, description: The airport whose weather station is nearest. }
      - weather_timestamp
      - { name: timestamp, description: "When it began, on the local clock.", data_tests: [not_null] }
      - { name: hour, description: "The local hour, from 0 to 23." }
      - month
      - { name: weekday, description: "{{ doc('day_of_week') }}" }
      - year
      - { name: latitude, description: "Where it began, in degrees north." }
      - { name: longitude, description: "Where it began, in degrees east." }
      - { name: severity, description: "The delay to traffic, from 1 (least) to 4. It says nothing of injuries." }

  - name: us_weather
    description: One row per US accident, with the weather at the nearest airport and what lay by the road.
    data_tests:
      - expression_is_true:
          name: us_weather_is_possible
          description: No US accident has a weather reading beyond what the country has recorded. Such readings stay.
          expression: >
            (temperature_f between -80 and 135 and humidity_percent between 0 and 100
            and pressure_in between 15 and 33 and wind_speed_mph between 0 and 231) is not false
          severity: warn
    columns:
      - name: accident_id
        constraints:
          - { type: primary_key }
          - { type: foreign_key, to: ref('us_accident'), to_columns: [accident_id] }
      - { name: temperature_f, description: "Air temperature, in °F." }
      - { name: wind_chill_f, description: "Wind chill, in °F." }
      - { name: humidity_percent, description: Relative humidity. }
      - { name: pressure_in, description: "Air pressure, in inches of mercury." }
      - { name: visibility_mi, description: "Visibility, in miles." }
      - {
          name: wind_direction,
          description: "Where the wind came from: a compass point such as N or SSW, CALM or VAR.",
        }
      - { name: wind_speed_mph, description: "Wind speed, in miles an hour." }
      - { name: precipitation_in, description: "Precipitation, in inches." }
      - { name: weather_condition, description: The weather in words. }
      - bump
      - crossing
      - sunrise_sunset

  - name: us_demographics
    description: One row per city and state. The race groups overlap, so they do not add up to the population.
    constraints:
      - { type: primary_key, columns: [city, state_code] }
    columns:
      - city
      - state_code
      - { name: state, description: The name of the state. }
      - { name: median_age, description: "The median age, in years." }
      - { name: male_population, description: Male residents. }
      - { name: female_population, description: Female residents. }
      - { name: total_population, description: All residents. }
      - { name: number_of_veterans, description: Veterans. }
      - { name: foreign_born, description: Residents born abroad. }
      - { name: average_household_size, description: "People in a household, on average." }
      - { name: american_indian_and_alaska_native, description: American Indian and Alaska Native residents. }
      - { name: asian, description: Asian residents. }
      - { name: black_or_african_american, description: Black or African-American residents. }
      - { name: hispanic_or_latino, description: Hispanic or Latino residents. }
      - { name: white, description: White residents. }
      - { name: race_rows, description: How many rows of the file went into this one. }

  - name: us_income
    description: One row per ZIP code.
    columns:
      - { name: zip, description: "{{ doc('zipcode') }}", constraints: [{ type: primary_key }] }
      - { name: median_income, description: "The median household income, in dollars." }
      - { name: mean_income, description: "The mean household income, in dollars." }
      - { name: population, description: Residents. }
