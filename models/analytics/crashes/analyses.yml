models:
  - name: summary
    description: The loaded crashes and their claims, in one row. The claims are simulated unless you have loaded real ones.
    columns:
      - { name: first_date, description: The date of the first crash. }
      - { name: last_date, description: The date of the last crash. }
      - days_covered
      - crashes
      - persons_injured
      - persons_killed
      - { name: injury_crashes, description: Crashes in which someone was hurt and nobody died. }
      - { name: fatal_crashes, description: Crashes in which someone died. }
      - {
          name: crashes_without_casualty_count,
          description: "Crashes whose file gave no count of injured or of killed, so that the totals may be too low.",
        }
      - claims
      - total_claim_amount
      - average_claim_amount
      - claims_basis
      - persons_seriously_injured
      - serious_crashes
      - { name: first_year, description: The year of the first crash. }
      - { name: last_year, description: The year of the last crash. }
      - note

  - name: hotspots
    description: Crashes by area and postal code, the most first. Crashes without a postal code are left out.
    columns: [borough, zip_code, crashes, persons_injured, persons_killed, persons_seriously_injured, note]

  - name: crashes_by_borough
    description: Crashes by area, such as borough or municipality.
    columns: [borough, crashes, persons_injured, persons_killed, percent_of_crashes, persons_seriously_injured]

  - name: crashes_by_hour
    description: Crashes by hour of the day. Where hours are not given, it is by band of the day.
    columns:
      - hour
      - crashes
      - persons_injured
      - persons_killed
      - percent_of_crashes
      - { name: crashes_at_exact_midnight, description: "Crashes timed at exactly 0:00." }
      - note
      - persons_seriously_injured
      - time_category

  - name: crashes_by_weekday_and_hour
    description: Crashes by day of the week and hour. Where hours are not given, it is by band of the day.
    columns:
      [
        day_of_week,
        day_name,
        hour,
        crashes,
        persons_injured,
        persons_killed,
        note,
        persons_seriously_injured,
        time_category,
      ]

  - name: crashes_by_month
    description: Crashes by month, with the change on the month and on the year before.
    columns:
      - { name: month, description: The first day of the month. }
      - crashes
      - persons_injured
      - persons_killed
      - days_covered
      - {
          name: percent_change_on_month_before,
          description: Change in crashes. Null unless both months are covered in full.,
        }
      - {
          name: percent_change_on_year_before,
          description: Change on the same month a year before. Null unless both are covered in full.,
        }
      - persons_seriously_injured
      - note

  - name: crashes_by_year
    description: Crashes by year, and per day that the files cover.
    columns:
      [year, crashes, persons_injured, persons_killed, days_covered, crashes_per_day, persons_seriously_injured, note]

  - name: weekend_against_weekday
    description: Crashes per day at weekends and on weekdays.
    columns:
      - { name: day_type, description: Weekday or Weekend. }
      - crashes
      - persons_injured
      - persons_killed
      - days_covered
      - crashes_per_day
      - persons_seriously_injured
      - note

  - name: severity_shares
    description: Crashes by severity.
    columns:
      [severity_category, crashes, persons_injured, persons_killed, percent_of_crashes, persons_seriously_injured, note]

  - name: severity_by_time_band
    description: Crashes by severity within each band of the day.
    columns:
      - time_category
      - severity_category
      - crashes
      - persons_injured
      - persons_killed
      - { name: percent_of_time_band, description: "This severity's share of the band's crashes, in percent." }
      - persons_seriously_injured
      - note

  - name: top_factors
    description: Crashes by their first contributing factor, the most first.
    columns:
      [
        contributing_factor,
        factor_category,
        crashes,
        persons_injured,
        persons_killed,
        percent_of_crashes,
        persons_seriously_injured,
        note,
      ]

  - name: crashes_by_factor_category
    description: Crashes by the category of their first contributing factor.
    columns:
      [factor_category, crashes, persons_injured, persons_killed, percent_of_crashes, persons_seriously_injured, note]

  - name: vehicle_types
    description: Crashes by the class of the first vehicle.
    columns:
      [vehicle_type_name, crashes, persons_injured, persons_killed, percent_of_crashes, persons_seriously_injured, note]

  - name: unmapped_vehicle_types
    description: Vehicle spellings that no pattern in the vehicle_classes seed matches, the most used first.
    columns:
      - vehicle_type_code
      - { name: vehicles, description: How many vehicles have this spelling. }

  - name: vehicle_types_with_claim_cost
    description: Claims by the class of the crash's first vehicle.
    columns: [vehicle_type_name, claims, total_claim_amount, average_claim_amount, claims_basis]

  - name: claims_by_borough
    description: Claims by the area of the crash.
    columns: [borough, claims, total_claim_amount, average_claim_amount, claims_basis]

  - name: claims_by_borough_and_severity
    description: Claims by the area and severity of the crash.
    columns: [borough, severity_category, claims, total_claim_amount, average_claim_amount, claims_basis]

  - name: claims_by_status
    description: Open and closed claims.
    columns:
      - claim_status
      - { name: percent_of_claims, description: "This status's share of all claims, in percent." }
      - claims
      - total_claim_amount
      - average_claim_amount
      - claims_basis

  - name: days_to_close
    description: How long closed claims took, by severity.
    columns:
      - severity_category
      - { name: closed_claims, description: The number of closed claims. }
      - { name: fewest_days, description: The shortest time to close. }
      - { name: median_days, description: The median time to close. }
      - { name: average_days, description: The mean time to close. }
      - { name: most_days, description: The longest time to close. }
      - claims_basis

  - name: claim_amount_by_severity
    description: The size of claims, by severity.
    columns:
      - severity_category
      - { name: smallest_claim_amount, description: "The smallest claim." }
      - { name: largest_claim_amount, description: "The largest claim." }
      - claims
      - total_claim_amount
      - average_claim_amount
      - claims_basis

  - name: casualties_by_road_user_and_age
    description: People injured or killed, by road user and age. It needs a table of people.
    columns:
      - road_user
      - { name: age_band, description: "0-15, 16-24, 25-44, 45-64, 65+ or Unknown." }
      - { name: casualties, description: People injured or killed. }
      - persons_injured
      - persons_seriously_injured
      - persons_killed
      - { name: percent_of_casualties, description: "This row's share of the listed casualties, in percent." }
      - note
