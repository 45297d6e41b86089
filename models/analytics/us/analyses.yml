models:
  - name: us_accidents_by_city
    description: US accidents per resident by city, the highest first. Reporting varies widely from city to city.
    columns:
      - city
      - { name: state, description: "{{ doc('state_code') }}" }
      - accidents
      - percent_of_accidents
      - percent_severe
      - { name: population, description: Residents. Null where the demographics lack the city or are not loaded. }
      - accidents_per_100k_residents

  - name: us_accidents_by_income_band
    description: US accidents per resident, by the median household income of the ZIP code where they happened.
    columns:
      - { name: income_band, description: "The band, or Unknown where no income is loaded for the ZIP code." }
      - { name: lowest_income, description: "Where the band starts, in dollars." }
      - accidents
      - percent_of_accidents
      - percent_severe
      - { name: population, description: "Residents of all the band's ZIP codes, with or without accidents." }
      - accidents_per_100k_residents

  - name: us_accidents_by_weather
    description: US accidents by the weather at the nearest airport. Common weather has more accidents, so these are no risks.
    columns:
      - { name: weather_condition, description: "The weather in words, or Unknown." }
      - accidents
      - percent_of_accidents
      - percent_severe

  - name: us_accidents_by_hour
    description: US accidents by hour of the local day.
    columns: [hour, accidents, percent_of_accidents, percent_severe]
