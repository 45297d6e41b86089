models:
  - name: reconciliation_street_changes
    description: One row for each measure of the street changes, followed from staging to gold at the last build.
    data_tests:
      - expression_is_true:
          name: street_changes_reconcile
          description: Every staged street change is published or superseded.
          expression: unexplained = 0
    columns: [measure, staged, superseded, published, unexplained]
