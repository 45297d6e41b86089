models:
  - name: reconciliation
    description: One row for each measure of the New York crashes, followed from staging to gold at the last build.
    data_tests:
      - expression_is_true:
          name: collisions_reconcile
          description: Every staged crash, injury and death is published or superseded.
          expression: unexplained = 0
    columns: [measure, staged, superseded, published, unexplained]
