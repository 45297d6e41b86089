models:
  - name: street_change_sites
    description: One row per street change, usable or not.
    data_tests:
      - expression_is_true:
          name: street_changes_have_a_date_and_place
          description: Every street change has a usable date, and a point or line in New York. The others are not studied.
          expression: installed_on is not null and paths is not null
          config: { severity: warn }
    columns:
      - { name: site_id, constraints: [{ type: primary_key }] }
      - site_name
      - change_type
      - installed_on
      - latitude
      - longitude
      - { name: radius_m, description: "How far from the site crashes count, in metres." }
      - {
          name: paths,
          description: "The shape, as lists of longitude and latitude pairs. Null without a point or line in New York.",
        }

  - name: street_change_counts
    description: One row per street change, with the crashes seen and expected. Read it through analytics.street_change_effects.
    columns:
      - { name: site_id, constraints: [{ type: primary_key }] }
      - { name: has_crashes, description: Whether any loaded crash lies at the site. }
      - window_months
      - { name: before_from, description: The first day of the window before. }
      - { name: after_to, description: The last day of the window after. }
      - crashes_before
      - crashes_after
      - comparison_sites
      - trend
      - expected_after
      - { name: site_variance, description: The variance of expected_after that is the site's own. }
      - { name: site_drift, description: The variance that the site's own ups and downs add. }
      - trend_variance
      - { name: has_other_change, description: Whether another kind of change shares its crashes within the windows. }
      - {
          name: is_pooled,
          description: "Whether it counts towards its type. Of sites that share crashes, only the first does.",
        }

  - name: intersection_crashes
    description: One row per intersection off the highways that had a crash. Crashes with no borough join the intersection of their name.
    columns:
      - borough
      - intersection
      - latitude
      - longitude
      - crashes
      - persons_injured
      - persons_killed
      - harm
      - { name: squared_harm, description: The sum of the square of each crash's harm. }
