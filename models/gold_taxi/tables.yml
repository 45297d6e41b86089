models:
  - name: trip_fact
    description: One row per vendor, day, pickup zone and drop-off zone, over yellow and green taxis.
    constraints:
      - { type: primary_key, columns: [date_key, vendor_key, pickup_location_key, drop_off_location_key] }
    columns:
      - name: vendor_key
        constraints: [{ type: foreign_key, to: ref('vendor_dim'), to_columns: [vendor_key] }]
      - &date_key
        name: date_key
        constraints: [{ type: foreign_key, to: ref('date_dim'), to_columns: [date_key] }]
      - name: pickup_location_key
        description: The zone of the pickup. -1 is Unknown.
        constraints: &to_location [{ type: foreign_key, to: ref('location_dim'), to_columns: [location_key] }]
      - {
          name: drop_off_location_key,
          description: The zone of the drop-off. -1 is Unknown.,
          constraints: *to_location,
        }
      - { name: trip_count, description: "The number of trips, refunds included." }
      - { name: passenger_count, description: "{{ doc('passengers') }}" }
      - { name: total_payment_amount, description: "{{ doc('revenue') }}" }
      - pickup_date

  - name: crash_dim
    description: One row per day and taxi zone that had a crash.
    constraints:
      - { type: primary_key, columns: [date_key, location_key] }
    data_tests:
      - expression_is_true:
          name: taxi_crashes_are_among_all_crashes
          description: The counts for crashes with a taxi are no larger than those for all crashes.
          expression: >
            taxi_crash_count <= crash_count
            and taxi_person_injury_count <= person_injury_count
            and taxi_person_kill_count <= person_kill_count
    columns:
      - *date_key
      - name: location_key
        description: The zone. -1 holds the crashes that have no position or lie in no zone.
        constraints: *to_location
      - { name: crash_count, description: The number of crashes. }
      - { name: person_injury_count, description: People injured. }
      - { name: person_kill_count, description: People killed. }
      - {
          name: contributing_factor_list,
          description: "The contributing factors, each once for every crash that names it.",
        }
      - name: impacted_participant_list
        description: Cyclist, Motorist and Pedestrian, each once for every crash that injured or killed one.
      - { name: vehicle_type_list, description: The class of every vehicle involved. }
      - { name: taxi_crash_count, description: "{{ doc('taxi_crashes') }}" }
      - { name: taxi_person_injury_count, description: People injured in crashes that involved a taxi. }
      - { name: taxi_person_kill_count, description: People killed in crashes that involved a taxi. }
      - crash_date

  - name: date_dim
    description: One row per day from the first trip or crash to the last. Before 2009, only the days that have one.
    columns:
      - { name: date_key, constraints: [{ type: primary_key }] }
      - day
      - { name: week, description: "The ISO week, from 1 to 53." }
      - month
      - quarter
      - year
      - { name: date, description: The date. }

  - name: location_dim
    description: One row per taxi zone that the lookup, the polygons or a trip names.
    columns:
      - { name: location_key, description: TLC's id for the zone. -1 is Unknown., constraints: [{ type: primary_key }] }
      - zone
      - { name: borough, description: "The borough, EWR for Newark Airport, or Unknown." }
      - { name: has_outline, description: "Whether a polygon is loaded for it, so that crashes can be placed in it." }

  - name: vendor_dim
    description: One row per meter vendor that has trips.
    columns:
      - { name: vendor_key, constraints: [{ type: primary_key }] }
      - { name: name, description: The vendor's name. }
