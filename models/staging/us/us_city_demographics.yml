version: 2

sources:
  - name: staging
    tables:
      - name: us_city_demographics
        description: >
          City demographics from the US Census Bureau's American Community Survey. One row for each version of a city
          and race.
        load:
          key: [city, state_code, race]
          identified_by: [total_population, median_age]
        columns:
          - name: city
            data_type: text
            description: The name of the city.
            load: { required: true }
          - name: state
            data_type: text
            description: The name of the state.
          - name: state_code
            data_type: text
            description: The two-letter code of the state.
            load: { required: true }
          - name: median_age
            data_type: double precision
            description: The median age, in years.
          - name: male_population
            data_type: integer
            description: Male residents.
            load: { min: 0 }
          - name: female_population
            data_type: integer
            description: Female residents.
            load: { min: 0 }
          - name: total_population
            data_type: integer
            description: All residents.
            load: { min: 0 }
          - name: number_of_veterans
            data_type: integer
            description: Veterans.
            load: { min: 0 }
          - name: foreign_born
            data_type: integer
            description: Residents born abroad.
            load: { min: 0 }
          - name: average_household_size
            data_type: double precision
            description: People in a household, on average.
          - name: race
            data_type: text
            description: One of five groups, which overlap.
          - name: race_count
            data_type: integer
            description: Residents in that group.
            load: { headers: [Count], min: 0 }
