models:
  - name: reconciliation_weather
    description: One row for each loaded weather format, followed from staging to its decoded reports at the last build.
    data_tests:
      - expression_is_true:
          name: weather_reconciles
          description: Every staged weather report is published or superseded.
          expression: unexplained = 0
    columns: [measure, staged, superseded, published, unexplained]
