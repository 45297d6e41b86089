version: 2

sources:
  - name: staging
    tables:
      - name: us_accidents
        description: >
          Sobhan Moosavi's US Accidents (CC BY-NC-SA 4.0), in its 46- and 49-column layouts. One row for each version of
          an accident.
        load:
          key: [accident_id]
          changes_by: accident_id
          date_column: start_time
          identified_by: [[severity, state], [severity, start_latitude]]
        columns:
          - name: accident_id
            data_type: text
            description: The data set's id, such as A-1. Its releases number accidents differently.
            load: { headers: [ID], required: true }
          - name: data_source
            data_type: text
            description: The traffic service that reported it.
            load: { headers: [Source], if_missing: ignore }
          - name: severity
            data_type: smallint
            description: The effect on traffic, from 1 (least) to 4.
          - name: start_time
            data_type: timestamp
            description: When it began, on the local clock.
            load: { required: true }
          - name: end_time
            data_type: timestamp
            description: When traffic had recovered, on the local clock.
          - name: start_latitude
            data_type: double precision
            description: Where it began, in degrees north.
            load: { headers: [Start_Lat], min: -90, max: 90 }
          - name: start_longitude
            data_type: double precision
            description: Where it began, in degrees east.
            load: { headers: [Start_Lng], min: -180, max: 180 }
          - name: distance_miles
            data_type: double precision
            description: The length of road affected.
            load: { headers: [Distance(mi)] }
          - name: street
            data_type: text
            description: The street.
          - name: city
            data_type: text
            description: The city.
          - name: county
            data_type: text
            description: The county.
          - name: state
            data_type: text
            description: The two-letter code of the state.
          - name: zipcode
            data_type: text
            description: The five-digit ZIP code.
            load: { digits: 5 }
          - name: timezone
            data_type: text
            description: The time zone, such as US/Eastern.
          - name: airport_code
            data_type: text
            description: The nearest airport weather station.
          - name: weather_timestamp
            data_type: timestamp
            description: When the weather was observed, on the local clock.
          - name: temperature_f
            data_type: double precision
            description: Air temperature.
          - name: wind_chill_f
            data_type: double precision
            description: Wind chill.
          - name: humidity_percent
            data_type: double precision
            description: Relative humidity.
            load: { headers: [Humidity(%)] }
          - name: pressure_in
            data_type: double precision
            description: Air pressure, in inches of mercury.
          - name: visibility_mi
            data_type: double precision
            description: Visibility.
          - name: wind_direction
            data_type: text
            description: Where the wind came from, as published.
          - name: wind_speed_mph
            data_type: double precision
            description: Wind speed.
          - name: precipitation_in
            data_type: double precision
            description: Precipitation.
          - name: weather_condition
            data_type: text
            description: The weather in words.
          - name: bump
            data_type: boolean
            description: Whether a speed bump is nearby.
          - name: crossing
            data_type: boolean
            description: Whether a crossing is nearby.
          - name: junction
            data_type: boolean
            description: Whether a junction is nearby.
          - name: traffic_signal
            data_type: boolean
            description: Whether a traffic signal is nearby.
          - name: sunrise_sunset
            data_type: text
            description: Day or Night.
