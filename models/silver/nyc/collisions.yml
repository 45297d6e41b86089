models:
  - name: collisions
    description: One row per crash, in its latest version, with impossible positions removed and blank totals filled in.
    data_tests:
      - expression_is_true:
          name: totals_match_their_parts
          description: >
            The totals of injured and killed equal pedestrians plus cyclists plus motorists.
            The city's differ in about 1% of crashes, and are published as they are.
          expression: >
            persons_injured = pedestrians_injured::integer + cyclist_injured + motorist_injured
            and persons_killed = pedestrians_killed::integer + cyclist_killed + motorist_killed
          severity: warn
      - expression_is_true:
          name: casualties_are_counted
          description: Every crash has a count of injured and of killed. One without shows 0, so the totals may be too low.
          expression: not is_casualty_count_missing
          severity: warn
    columns:
      - { name: collision_id, constraints: [{ type: primary_key }] }
      - { name: latitude, description: Degrees north. Null unless the position is in or near the city. }
      - { name: longitude, description: Degrees east. Null unless the position is in or near the city. }
      - location_key
      - crash_time
      - { name: crash_date, data_tests: [not_null] }
      - {
          name: persons_injured,
          description: "People injured: the published total, or where that is blank the sum of its parts.",
        }
      - {
          name: persons_killed,
          description: "People killed: the published total, or where that is blank the sum of its parts.",
        }
      - pedestrians_injured
      - pedestrians_killed
      - cyclist_injured
      - cyclist_killed
      - motorist_injured
      - motorist_killed
      - is_casualty_count_missing
      - { name: borough, description: The borough as reported. }
      - zip_code
      - { name: on_street_name, description: "The street of the crash, as reported." }
      - { name: cross_street_name, description: "The nearest cross street, as reported." }
      - { name: off_street_name, description: "The street address, as reported." }
      - { name: contributing_factor_1, description: Vehicle 1's contributing factor as reported. }
      - { name: vehicle_type_1, description: Vehicle 1's type as reported. }
      - { name: contributing_factor_2, description: Vehicle 2's contributing factor as reported. }
      - { name: vehicle_type_2, description: Vehicle 2's type as reported. }
      - { name: contributing_factor_3, description: Vehicle 3's contributing factor as reported. }
      - { name: vehicle_type_3, description: Vehicle 3's type as reported. }
      - { name: contributing_factor_4, description: Vehicle 4's contributing factor as reported. }
      - { name: vehicle_type_4, description: Vehicle 4's type as reported. }
      - { name: contributing_factor_5, description: Vehicle 5's contributing factor as reported. }
      - { name: vehicle_type_5, description: Vehicle 5's type as reported. }

  - name: collision_days
    description: One row per date that has a crash.
    columns:
      - { name: crash_date, constraints: [{ type: primary_key }] }
      - crashes
      - crashes_without_time

  - name: calendar_days
    description: >
      One row per date from the first crash to the last. A day is covered unless it lies in a gap too long to be chance,
      or among days with under a twentieth of the usual crashes.
    columns:
      - { name: crash_date, constraints: [{ type: primary_key }] }
      - crashes
      - crashes_without_time
      - is_covered

  - name: reported_spellings
    description: One row per spelling of a vehicle type or a contributing factor.
    constraints:
      - { type: primary_key, columns: [kind, spelling] }
    columns:
      - { name: kind, description: vehicle or factor. }
      - { name: spelling, description: The spelling in upper case. }

  - name: reported_claims
    description: One row per claim in the loaded claims files, in its latest version.
    columns:
      - { name: claim_id, constraints: [{ type: primary_key }] }
      - collision_id
      - claim_amount
      - claim_status
      - days_to_close

unit_tests:
  - name: keeps_crashes_with_bad_positions_and_blank_totals
    model: collisions
    given:
      - input: source('staging', 'nyc_collisions')
        rows:
          - {
              record_id: 1,
              is_current: true,
              latitude: 0,
              longitude: 0,
              persons_injured: 2,
              motorist_injured: 1,
              persons_killed: 0,
            }
          - {
              record_id: 2,
              is_current: true,
              latitude: 40.7,
              longitude: -201,
              cyclist_injured: 1,
              motorist_injured: 2,
              persons_killed: 1,
            }
          - { record_id: 3, is_current: true, latitude: 40.7, longitude: -73.9 }
          - { record_id: 3, is_current: false, persons_injured: 9 }
    expect:
      rows:
        - { collision_id: 1, latitude: null, persons_injured: 2, persons_killed: 0, is_casualty_count_missing: false }
        - { collision_id: 2, latitude: null, persons_injured: 3, persons_killed: 1, is_casualty_count_missing: false }
        - { collision_id: 3, latitude: 40.7, persons_injured: 0, persons_killed: 0, is_casualty_count_missing: true }

  - name: tells_a_gap_in_the_files_from_a_busy_day
    model: calendar_days
    given:
      - input: ref('collision_days')
        rows:
          - { crash_date: 2024-01-01, crashes: 200 }
          - { crash_date: 2024-01-03, crashes: 250 }
    expect:
      rows:
        - { crash_date: 2024-01-01, is_covered: true }
        - { crash_date: 2024-01-02, is_covered: false }
        - { crash_date: 2024-01-03, is_covered: true }
