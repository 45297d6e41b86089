version: 2

sources:
  - name: staging
    tables:
      - name: boston_crashes
        description: >
          The City of Boston's Vision Zero crash records, from CSV or the accidents topic. One row for each crash.
          Crashes have no id, so they are known by their content.
        load:
          date_column: dispatch_ts
          identified_by: [[dispatch_ts, mode_type]]
          if_missing: ignore
          topic: accidents
        columns:
          - name: dispatch_ts
            data_type: timestamp
            description: When help was sent, on a Boston clock even where the file appends +00. Some are blank.
          - name: mode_type
            data_type: text
            description: Who was involved. One of bike, ped and mv.
          - name: location_type
            data_type: text
            description: Intersection, Street or Other.
          - name: street
            data_type: text
            description: The street.
          - name: xstreet1
            data_type: text
            description: One cross street.
          - name: xstreet2
            data_type: text
            description: The other cross street.
          - name: x_cord
            data_type: double precision
            description: The easting on the state plane, in feet.
          - name: y_cord
            data_type: double precision
            description: The northing on the state plane, in feet.
          - name: latitude
            data_type: double precision
            description: The crash, in degrees north.
            load: { headers: [lat], min: -90, max: 90 }
          - name: longitude
            data_type: double precision
            description: The crash, in degrees east.
            load: { headers: [long], min: -180, max: 180 }
          - name: sent_at
            data_type: timestamptz
            description: The timestamp in the message's envelope. Null from CSV.
            load: { headers: [envelope.timestamp], metadata: true }
          - name: broker_at
            data_type: timestamptz
            description: The broker's timestamp for the message, where a topic or its dump gave one.
            load: { headers: [message.timestamp], metadata: true }
