models:
  - name: reconciliation_us
    description: One row for each measure of the loaded US sources, followed from staging to gold at the last build.
    data_tests:
      - expression_is_true:
          name: us_sources_reconcile
          description: Every staged US accident, city row and ZIP code is published or superseded.
          expression: unexplained = 0
    columns: [measure, staged, superseded, published, unexplained]
