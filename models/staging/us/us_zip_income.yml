version: 2

sources:
  - name: staging
    tables:
      - name: us_zip_income
        description: >
          Household income by ZIP code, from the University of Michigan's Population Studies Center. One row for each
          version of a ZIP code.
        load:
          key: [zip]
          identified_by: [median_income, [mean_income, population]]
        columns:
          - name: zip
            data_type: text
            description: The five-digit ZIP code.
            load: { headers: [Zip, zip_code], required: true, digits: 5 }
          - name: median_income
            data_type: integer
            description: The median household income, in dollars.
            load: { headers: [Median_income, Median] }
          - name: mean_income
            data_type: integer
            description: The mean household income, in dollars.
            load: { headers: [Mean_income, Mean] }
          - name: population
            data_type: integer
            description: Residents.
            load: { headers: [Population, Pop], min: 0 }
