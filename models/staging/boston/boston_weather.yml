version: 2

sources:
  - name: staging
    tables:
      - name: boston_weather
        description: >
          NOAA ISD reports from the weather-data topic. One row for each version of a report. NOAA's own CSV files go to
          isd_observations.
        load:
          key: [station, observed_at, report_type]
          date_column: observed_at
          identified_by: [tmp, wnd]
          if_missing: ignore
          topic: weather-data
        columns:
          - name: station
            data_type: text
            description: The USAF and WBAN ids, run together.
            load: { required: true, code: true }
          - name: observed_at
            data_type: timestamptz
            description: When the report was made.
            load: { headers: [datetime], required: true }
          - name: report_type
            data_type: text
            description: FM-15 for a routine report.
            load: { headers: [station_info.report_type] }
          - name: data_source
            data_type: text
            description: NOAA's code for where the report came from.
            load: { headers: [source], code: true }
          - name: station_name
            data_type: text
            description: The name of the station.
            load: { headers: [station_info.name] }
          - name: latitude
            data_type: double precision
            description: The station, in degrees north.
            load: { headers: [location.latitude], min: -90, max: 90 }
          - name: longitude
            data_type: double precision
            description: The station, in degrees east.
            load: { headers: [location.longitude], min: -180, max: 180 }
          - name: elevation_m
            data_type: double precision
            description: The station, in metres above sea level.
            load: { headers: [location.elevation] }
          - name: wnd
            data_type: text
            description: Wind, encoded as in ISD's WND.
            load: { headers: [observations.wind] }
          - name: cig
            data_type: text
            description: Ceiling, encoded as in ISD's CIG.
            load: { headers: [observations.ceiling] }
          - name: vis
            data_type: text
            description: Visibility, encoded as in ISD's VIS.
            load: { headers: [observations.visibility] }
          - name: tmp
            data_type: text
            description: Temperature, encoded as in ISD's TMP.
            load: { headers: [observations.temperature] }
          - name: dew
            data_type: text
            description: Dew point, encoded as in ISD's DEW.
            load: { headers: [observations.dew_point] }
          - name: slp
            data_type: text
            description: Sea level pressure, encoded as in ISD's SLP.
            load: { headers: [observations.sea_level_pressure] }
          - name: sent_at
            data_type: timestamptz
            description: The timestamp in the message's envelope. Null from CSV.
            load: { headers: [envelope.timestamp], metadata: true }
          - name: broker_at
            data_type: timestamptz
            description: The broker's timestamp for the message, where a topic or its dump gave one.
            load: { headers: [message.timestamp], metadata: true }
