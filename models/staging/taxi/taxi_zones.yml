version: 2

sources:
  - name: staging
    tables:
      - name: taxi_zones
        description: >
          The Taxi and Limousine Commission's zone lookup. One row for each version of a zone.
        load:
          key: [location_id]
          identified_by: [[zone, borough]]
        columns:
          - name: location_id
            data_type: smallint
            description: TLC's id for the zone.
            load: { headers: [LocationID], required: true }
          - name: borough
            data_type: text
            description: The borough, or EWR.
          - name: zone
            data_type: text
            description: The name of the zone.
          - name: service_zone
            data_type: text
            description: Which kind of taxi serves it.
