models:
  - name: crash_spots
    description: One row per position off the highways that had a crash on a covered day, apart from isolated strays.
    columns:
      - { name: location_key, constraints: [{ type: primary_key }] }
      - { name: east_m, description: Metres east of the middle of the city. }
      - { name: north_m, description: Metres north of the middle of the city. }
      - { name: intersection, description: The intersection. Null in mid-block. }
      - crash_months

  - name: street_change_spots
    description: One row per street change and crash position within its radius.
    constraints:
      - { type: primary_key, columns: [site_id, location_key] }
    columns:
      - site_id
      - location_key

  - name: reference_intersections
    description: One row per intersection with a crash, as a possible comparison site.
    columns:
      - { name: intersection, description: Its name., constraints: [{ type: primary_key }] }
      - crash_months
      - { name: change_months, description: "The months of the street changes made there, in order." }
      - { name: has_undated_change, description: Whether a change with no date was made there. }

  - name: street_change_windows
    description: One row per month with a street change and enough covered months on both sides.
    columns:
      - { name: change_month, constraints: [{ type: primary_key }] }
      - window_months

  - name: street_change_comparisons
    description: One row per month with a street change, with what the other intersections did around it.
    columns:
      - { name: change_month, constraints: [{ type: primary_key }] }
      - window_months
      - comparison_sites
      - { name: comparison_crashes_before, description: Their crashes in the window before. }
      - { name: comparison_crashes_after, description: Their crashes in the window after. }
      - { name: base, description: The part of a site's long-run count that comes from the average intersection. }
      - { name: credibility, description: "The weight of a site's own count in its long-run count, 0 to 1." }
      - trend
      - trend_variance
      - { name: drift_variance, description: "The relative variance of single sites around the trend, beyond chance." }
