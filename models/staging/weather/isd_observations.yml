version: 2

sources:
  - name: staging
    tables:
      - name: isd_observations
        description: >
          NOAA's Integrated Surface Database, from global-hourly CSV or fixed-width files. One row for each version of a
          report. Encoded values have the CSV's form, whichever file they came from.
        load:
          key: [station, observed_at, report_type]
          date_column: observed_at
          identified_by: [tmp, wnd]
          if_missing: ignore
          line_pattern: '^\d{4}[0-9A-Z]{6}\d{17}.[+-]\d{5}[+-]\d{6}.{64}'
        columns:
          - name: station
            data_type: text
            description: The USAF and WBAN ids, run together.
            load:
              headers: [STATION]
              code: true
              required: true
              extract: [{ from: [whole line], pattern: "^.{4}(.{11})" }]
          - name: observed_at
            data_type: timestamptz
            description: When the report was made.
            load:
              headers: [DATE]
              required: true
              extract: [{ from: [whole line], pattern: '^.{15}(\d{12})' }]
          - name: report_type
            data_type: text
            description: FM-15 for a routine report, FM-16 for a special one, SOD and SOM for summaries.
            load:
              headers: [REPORT_TYPE]
              extract: [{ from: [whole line], pattern: "^.{41}(.{5})" }]
          - name: data_source
            data_type: text
            description: NOAA's code for where the report came from.
            load:
              headers: [SOURCE]
              code: true
              extract: [{ from: [whole line], pattern: "^.{27}(.)" }]
          - name: station_name
            data_type: text
            description: The name of the station. Fixed-width files have none.
            load: { headers: [NAME] }
          - name: latitude
            data_type: double precision
            description: The station, in degrees north.
            load:
              headers: [LATITUDE]
              null_values: ["+99.9990"]
              # The added zero keeps 41.983 from looking like thousands.
              extract: [{ from: [whole line], pattern: "^.{28}(.{3})(.{3})", template: "$1.$20" }]
          - name: longitude
            data_type: double precision
            description: The station, in degrees east.
            load:
              headers: [LONGITUDE]
              null_values: ["+999.9990"]
              extract: [{ from: [whole line], pattern: "^.{34}(.{4})(.{3})", template: "$1.$20" }]
          - name: elevation_m
            data_type: double precision
            description: The station, in metres above sea level.
            load:
              headers: [ELEVATION]
              null_values: ["+9999"]
              extract: [{ from: [whole line], pattern: "^.{46}(.{5})" }]
          - name: wnd
            data_type: text
            description: Wind direction, quality, type, speed in tenths of m/s, and quality.
            load:
              if_missing: warn
              extract: [{ from: [whole line], pattern: "^.{60}(...)(.)(.)(.{4})(.)" }]
          - name: cig
            data_type: text
            description: Ceiling in metres, quality, method, and CAVOK flag.
            load:
              extract: [{ from: [whole line], pattern: "^.{70}(.{5})(.)(.)(.)" }]
          - name: vis
            data_type: text
            description: Visibility in metres, quality, variability, and quality.
            load:
              if_missing: warn
              extract: [{ from: [whole line], pattern: "^.{78}(.{6})(.)(.)(.)" }]
          - name: tmp
            data_type: text
            description: Air temperature in tenths of a degree Celsius, and quality.
            load:
              if_missing: warn
              extract: [{ from: [whole line], pattern: "^.{87}(.{5})(.)" }]
          - name: dew
            data_type: text
            description: Dew point in tenths of a degree Celsius, and quality.
            load:
              extract: [{ from: [whole line], pattern: "^.{93}(.{5})(.)" }]
          - name: slp
            data_type: text
            description: Sea-level pressure in tenths of a hectopascal, and quality.
            load:
              extract: [{ from: [whole line], pattern: "^.{99}(.{5})(.)" }]
          - name: aa1
            data_type: text
            description: Precipitation group 1. Period in hours, depth in tenths of a mm, condition, and quality.
            load:
              extract: [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?AA1(\d\d)(\d{4})(.)(.)' }]
          - name: aa2
            data_type: text
            description: Precipitation group 2. Period in hours, depth in tenths of a mm, condition, and quality.
            load:
              extract: [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?AA2(\d\d)(\d{4})(.)(.)' }]
          - name: aa3
            data_type: text
            description: Precipitation group 3. Period in hours, depth in tenths of a mm, condition, and quality.
            load:
              extract: [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?AA3(\d\d)(\d{4})(.)(.)' }]
          - name: aa4
            data_type: text
            description: Precipitation group 4. Period in hours, depth in tenths of a mm, condition, and quality.
            load:
              extract: [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?AA4(\d\d)(\d{4})(.)(.)' }]
          - name: aj1
            data_type: text
            description: Snow depth in cm, condition, quality, and the same for its water equivalent.
            load:
              extract: [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?AJ1(\d{4})(.)(.)(\d{6})(.)(.)' }]
          - name: au1
            data_type: text
            description: Automated weather 1. Intensity, descriptor, precipitation, obscuration, other, combination, quality.
            load:
              extract: [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?AU1(\d)(\d)(\d\d)(\d)(\d)(\d)(.)' }]
          - name: au2
            data_type: text
            description: Automated weather 2. Intensity, descriptor, precipitation, obscuration, other, combination, quality.
            load:
              extract: [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?AU2(\d)(\d)(\d\d)(\d)(\d)(\d)(.)' }]
          - name: aw1
            data_type: text
            description: Automated present weather 1 (WMO table 4680), and quality.
            load:
              extract: [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?AW1(\d\d)(.)' }]
          - name: aw2
            data_type: text
            description: Automated present weather 2 (WMO table 4680), and quality.
            load:
              extract: [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?AW2(\d\d)(.)' }]
          - name: aw3
            data_type: text
            description: Automated present weather 3 (WMO table 4680), and quality.
            load:
              extract: [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?AW3(\d\d)(.)' }]
          - name: mw1
            data_type: text
            description: Manual present weather 1 (WMO table 4677), and quality.
            load:
              extract: [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?MW1(\d\d)(.)' }]
          - name: mw2
            data_type: text
            description: Manual present weather 2 (WMO table 4677), and quality.
            load:
              extract: [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?MW2(\d\d)(.)' }]
          - name: mw3
            data_type: text
            description: Manual present weather 3 (WMO table 4677), and quality.
            load:
              extract: [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?MW3(\d\d)(.)' }]
          - name: ga1
            data_type: text
            description: Cloud layer 1. Coverage, base height and type, each with its quality.
            load:
              extract:
                [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?GA1(\d\d)(.)([+-]\d{5})(.)(\d\d)(.)' }]
          - name: ga2
            data_type: text
            description: Cloud layer 2. Coverage, base height and type, each with its quality.
            load:
              extract:
                [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?GA2(\d\d)(.)([+-]\d{5})(.)(\d\d)(.)' }]
          - name: ga3
            data_type: text
            description: Cloud layer 3. Coverage, base height and type, each with its quality.
            load:
              extract:
                [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?GA3(\d\d)(.)([+-]\d{5})(.)(\d\d)(.)' }]
          - name: gf1
            data_type: text
            description: Sky condition, beginning with the total coverage.
            load:
              extract:
                - from: [whole line]
                  pattern: '^.{105}ADD(?:(?!REM|EQD).)*?GF1(\d\d)(\d\d)(.)(..)(.)(..)(.)(.{5})(.)(..)(.)(..)(.)'
          - name: oc1
            data_type: text
            description: Gust speed in tenths of m/s, and quality.
            load:
              extract: [{ from: [whole line], pattern: '^.{105}ADD(?:(?!REM|EQD).)*?OC1(\d{4})(.)' }]
