models:
  - name: reconciliation_boston
    description: One row for each Boston feed that has data, followed from staging to gold at the last build.
    data_tests:
      - expression_is_true:
          name: boston_reconciles
          description: Every staged trip, weather report and crash is published or superseded.
          expression: unexplained = 0
    columns: [measure, staged, superseded, published, unexplained]
