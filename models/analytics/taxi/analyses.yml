models:
  - name: taxi_trips_by_month
    description: Taxi trips and revenue by month and vendor, stray dates included.
    columns: [month_start, vendor, trips, passengers, revenue]

  - name: taxi_crashes_by_zone
    description: All loaded crashes by taxi zone, the most first. Those that could not be placed are under Unknown.
    columns:
      - &zone_key { name: location_key, description: TLC's id for the zone. -1 is Unknown. }
      - zone
      - borough
      - crashes
      - persons_injured
      - persons_killed
      - taxi_crashes

  - name: taxi_casualties_by_vendor
    description: People injured or killed per 100,000 taxi trips, by vendor. It shows exposure, not fault.
    columns:
      - vendor
      - trips
      - weighted_crashes
      - { name: weighted_injured, description: People injured in the weighted crashes. }
      - { name: weighted_killed, description: People killed in the weighted crashes. }
      - casualties_per_100k_trips
      - taxi_casualties_per_100k_trips
      - note

  - name: taxi_casualties_by_zone
    description: People injured or killed per 100,000 taxi pickups, by zone, the busiest first. It shows exposure, not fault.
    columns:
      - *zone_key
      - zone
      - borough
      - trips
      - revenue
      - crashes
      - persons_injured
      - persons_killed
      - taxi_crashes
      - casualties_per_100k_trips
      - taxi_casualties_per_100k_trips
      - note

  - name: taxi_top_factors_by_vendor
    description: The ten commonest stated factors in crashes where each vendor's taxis work. It shows exposure, not fault.
    columns:
      - vendor
      - { name: rank, description: 1 for the vendor's commonest factor. }
      - contributing_factor
      - weighted_crashes
      - note

  - name: taxi_revenue_against_crashes
    description: Taxi revenue and crashes, by month and vendor. It shows exposure, not fault.
    columns:
      - month_start
      - vendor
      - trips
      - revenue
      - weighted_crashes
      - { name: weighted_taxi_crashes, description: The weighted crashes that involved a taxi. }
      - { name: crashes_per_million_dollars, description: Weighted crashes for each million dollars of revenue. }
      - note
