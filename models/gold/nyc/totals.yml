models:
  - name: totals_by_hour
    description: One row per date and hour that has a crash. Analyses by time read it, which spares them the fact table.
    columns:
      - { name: time_key, constraints: [{ type: primary_key }] }
      - crashes
      - persons_injured
      - persons_killed
      - casualty_crashes
      - { name: fatal_crashes, description: Crashes in which someone died. }
      - { name: persons_injured_in_fatal_crashes, description: People injured in those crashes. }
      - { name: crashes_at_exact_midnight, description: "Crashes timed at exactly 0:00." }

  - name: totals_by_location
    description: One row per place that has a crash. Analyses by place read it, which spares them the fact table.
    columns:
      - { name: location_key, constraints: [{ type: primary_key }] }
      - crashes
      - persons_injured
      - persons_killed
      - { name: injured_squared, description: "The sum of the squares of each crash's injured, for variances." }
      - { name: killed_squared, description: "The sum of the squares of each crash's killed, for variances." }
      - { name: injured_times_killed, description: "The sum of each crash's injured times its killed, for variances." }
