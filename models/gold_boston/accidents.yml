models:
  - name: boston_fact_accidents
    description: >
      One row per crash in Boston, dated by its dispatch. Indexed by date. One without a time has no date.
    data_tests:
      - expression_is_true:
          name: boston_crash_modes_are_known
          description: Every crash has the mode bike, ped or mv. Others count only among all crashes.
          expression: (mode_type in ('bike', 'ped', 'mv')) is true
          config: { severity: warn }
      - expression_is_true:
          name: boston_crashes_have_a_time
          description: Every crash has a time. Those without one are left out of the analyses by period.
          expression: dispatch_ts is not null
          config: { severity: warn }
    columns:
      - year
      - month
      - { name: date, description: The date in Boston. }
      - hour
      - name: record_id
        description: "The record in staging: a hash of its id, or if it has none, of its content."
        constraints: [{ type: primary_key }]
      - dispatch_ts
      - mode_type
      - { name: location_type, description: "Intersection, Street or Other." }
      - { name: street, description: The street. }
      - xstreet1
      - xstreet2
      - x_cord
      - y_cord
      - latitude
      - longitude
      - sent_at
      - broker_at
