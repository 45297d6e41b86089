downloads:
  - name: weather
    description: Hourly observations at Central Park, LaGuardia and JFK (NOAA GHCNh)
    period:
      unit: year
      months_behind: 1
    parameters:
      station: [USW00094728, USW00014732, USW00094789]
    files:
      - url: https://www.ncei.noaa.gov/oa/global-historical-climatology-network/hourly/access/by-year/{year}/psv/GHCNh_{station}_{year}.psv
        save_as: GHCNh_{station}_{year}.psv
