models:
  - name: reconciliation_taxi
    description: One row for each measure of the taxi trips, followed from staging to gold at the last build.
    data_tests:
      - expression_is_true:
          name: taxi_trips_reconcile
          description: Every staged trip, passenger and cent is published.
          expression: unexplained = 0
    columns: [measure, staged, superseded, published, unexplained]
