models:
  - name: worst_intersections
    description: Which intersections are worst? Ranked by harm, after allowing for luck (Empirical Bayes).
    columns:
      - { name: rank, description: 1 has the most expected harm. }
      - borough
      - intersection
      - latitude
      - longitude
      - crashes
      - persons_injured
      - persons_killed
      - harm
      - { name: expected_harm, description: "The harm to expect over a like period, once luck is taken out." }
      - { name: expected_harm_low, description: The lower 95% limit of expected_harm. }
      - { name: expected_harm_high, description: The upper 95% limit of expected_harm. }
      - { name: rank_by_crashes, description: 1 has the most crashes. Ties share a rank. }
      - note

  - name: weather_effects
    description: Does weather go with crashes, injuries and claims? One row per condition, against comparable dry hours.
    columns:
      - { name: weather_condition, description: "{{ doc('weather_group') }}" }
      - { name: days, description: "{{ doc('weather_days') }}" }
      - { name: hours, description: "{{ doc('weather_hours') }}" }
      - { name: crashes, description: Crashes anywhere in the city in those hours. }
      - { name: crashes_per_hour, description: "Crashes over hours, not adjusted for the time of day." }
      - rate_ratio
      - rate_ratio_low
      - rate_ratio_high
      - { name: injury_percent, description: "The share of crashes that hurt or killed someone, in percent." }
      - { name: injury_percent_low, description: The lower 95% limit of injury_percent. }
      - { name: injury_percent_high, description: The upper 95% limit of injury_percent. }
      - dry_injury_percent
      - claims
      - average_claim_amount
      - average_claim_amount_low
      - average_claim_amount_high
      - claims_basis
      - note

  - name: peak_times
    description: When are the peaks? Crashes per covered day, by weekday and hour. Exactly 0:00 is reported about five times too often.
    columns:
      - day_of_week
      - day_name
      - hour
      - { name: days_covered, description: Covered days that fell on this weekday. }
      - { name: crashes, description: Crashes in this hour on those days. }
      - crashes_per_day
      - { name: crashes_per_day_low, description: The lower 95% limit of crashes_per_day. }
      - { name: crashes_per_day_high, description: The upper 95% limit of crashes_per_day. }
      - { name: rank, description: 1 is the busiest hour of the week. }
      - { name: crashes_at_exact_midnight, description: Crashes timed at exactly 0:00. }
      - note

  - name: payout_by_vehicle_class
    description: Which vehicles cost most? Claims by the class of the crash's first vehicle, which does not imply fault.
    columns:
      - vehicle_type_name
      - claims
      - total_claim_amount
      - { name: percent_of_payout, description: "This class's share of all claim amounts, in percent." }
      - average_claim_amount
      - average_claim_amount_low
      - average_claim_amount_high
      - claims_basis
      - note

  - name: street_change_effects
    description: Did a street change work? One row per site, against untreated intersections and allowing for regression to the mean.
    columns:
      - site_id
      - site_name
      - change_type
      - installed_on
      - latitude
      - longitude
      - window_months
      - crashes_before
      - crashes_after
      - expected_after
      - comparison_sites
      - naive_ratio
      - cmf
      - cmf_low
      - cmf_high
      - cmf_standard_error
      - verdict
      - note

  - name: street_change_effects_by_type
    description: Which kinds of street change work? One row per type, over all of its sites that can be studied.
    columns:
      - change_type
      - { name: sites, description: The sites loaded. }
      - { name: sites_studied, description: The sites that the figures rest on. }
      - crashes_before
      - crashes_after
      - expected_after
      - naive_ratio
      - cmf
      - cmf_low
      - cmf_high
      - cmf_standard_error
      - verdict
      - note
