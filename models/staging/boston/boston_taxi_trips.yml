version: 2

sources:
  - name: staging
    tables:
      - name: boston_taxi_trips
        description: >
          Uber and Lyft rides in Boston, from the public rideshare CSV or the taxi-trips topic. One row for each version
          of a ride.
        load:
          key: [trip_id]
          date_column: trip_time
          identified_by: [cab_type, surge_multiplier]
          if_missing: ignore
          topic: taxi-trips
        columns:
          - name: trip_id
            data_type: text
            description: The id of the ride.
            load: { headers: [trip_id, id], code: true }
          - name: trip_time
            data_type: timestamp
            description: When it was priced, on a Boston clock.
            load: { headers: [datetime], required: true }
          - name: pickup_location
            data_type: text
            description: The neighbourhood of the pickup.
            load: { headers: [pickup_location, source] }
          - name: dropoff_location
            data_type: text
            description: The neighbourhood of the drop-off.
            load: { headers: [dropoff_location, destination] }
          - name: cab_type
            data_type: text
            description: Uber or Lyft.
          - name: product_id
            data_type: text
            description: The id of the service.
            load: { headers: [product.id] }
          - name: product_name
            data_type: text
            description: The name of the service.
            load: { headers: [product.name, name] }
          - name: price
            data_type: numeric(10,2)
            description: The price, in dollars.
          - name: distance_miles
            data_type: double precision
            description: The distance.
            load: { headers: [distance] }
          - name: surge_multiplier
            data_type: double precision
            description: What demand multiplied the price by.
          - name: latitude
            data_type: double precision
            description: The place of the weather snapshot, in degrees north.
            load: { headers: [location.latitude], min: -90, max: 90 }
          - name: longitude
            data_type: double precision
            description: The place of the weather snapshot, in degrees east.
            load: { headers: [location.longitude], min: -180, max: 180 }
          - name: temperature_f
            data_type: double precision
            description: Air temperature at the time.
            load: { headers: [weather_snapshot.temperature, temperature] }
          - name: apparent_temperature_f
            data_type: double precision
            description: How warm it felt.
            load: { headers: [weather_snapshot.apparent_temperature, apparentTemperature] }
          - name: weather_summary
            data_type: text
            description: The weather in words.
            load: { headers: [weather_snapshot.summary, short_summary] }
          - name: precip_intensity
            data_type: double precision
            description: Precipitation, in inches an hour.
            load: { headers: [weather_snapshot.precip_intensity] }
          - name: humidity
            data_type: double precision
            description: Relative humidity, from 0 to 1.
            load: { headers: [weather_snapshot.humidity] }
          - name: wind_speed_mph
            data_type: double precision
            description: Wind speed.
            load: { headers: [weather_snapshot.wind_speed, windSpeed] }
          - name: sent_at
            data_type: timestamptz
            description: The timestamp in the message's envelope. Null from CSV.
            load: { headers: [envelope.timestamp], metadata: true }
          - name: broker_at
            data_type: timestamptz
            description: The broker's timestamp for the message, where a topic or its dump gave one.
            load: { headers: [message.timestamp], metadata: true }
