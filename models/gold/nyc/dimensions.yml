models:
  - name: dim_time
    description: >
      One row per New York date and hour from the first crash to the last, without gaps.
      A date with crashes of unknown time has one more row, with no hour.
    columns:
      - name: time_key
        description: The date and hour as yyyymmddhh. Hour 99 is an unknown hour, and -1 is Unknown.
        constraints: [{ type: primary_key }]
      - crash_date
      - year
      - quarter
      - month
      - month_name
      - day
      - day_of_week
      - day_name
      - hour
      - time_category
      - is_weekend
      - is_covered

  - name: dim_location
    description: One row per distinct reported place, which is a borough, ZIP code, position and street names together.
    columns:
      - {
          name: location_key,
          description: A hash of the reported place. -1 is Unknown.,
          constraints: [{ type: primary_key }],
        }
      - borough
      - zip_code
      - latitude
      - longitude
      - location_name
      - intersection
      - { name: location_type, description: "intersection, highway, mid-block or unknown." }
      - { name: on_street, description: "The street of the crash, in standard spelling." }
      - { name: cross_street, description: "The nearest cross street, in standard spelling." }
      - { name: street_address, description: The street address as reported. }
      - { name: borough_source, description: "Where the borough came from: reported, taxi zone, zip code or unknown." }
      - {
          name: taxi_zone_id,
          description: The taxi zone that holds the position. Null until the zone polygons are loaded.,
        }

  - name: dim_vehicle
    description: One row per spelling of a vehicle type, with its class.
    columns:
      - name: vehicle_key
        description: A hash of the spelling. -1 is Unknown, and -2 is None, for an absent second vehicle.
        constraints: [{ type: primary_key }]
      - vehicle_type_code
      - vehicle_type_name
      - { name: is_mapped, description: False where the class is Other only because no pattern matched. }

  - name: dim_factor
    description: One row per spelling of a contributing factor, with its category.
    columns:
      - name: factor_key
        description: A hash of the spelling. -1 is Unknown, and -2 is None, for an absent second factor.
        constraints: [{ type: primary_key }]
      - contributing_factor
      - name: factor_category
        data_tests:
          - accepted_values:
              values: [Driver Behavior, Road/Weather, Vehicle Issue, Pedestrian/Cyclist, Other, Unspecified]
      - { name: reported_as, description: "The spelling in the files, in upper case." }

unit_tests:
  - name: names_an_intersection_once_whatever_its_order_and_spelling
    model: dim_location
    given:
      - input: ref('collisions')
        rows:
          - { location_key: 1, borough: MANHATTAN, on_street_name: EAST 59 STREET, cross_street_name: 2 AVENUE }
          - { location_key: 2, zip_code: "10022", on_street_name: second ave., cross_street_name: E59th St }
          - { location_key: 3, on_street_name: VANWYCK EXPRESSWAY }
          - { location_key: 4, borough: BROOKLYN, on_street_name: OCEAN PARKWAY }
      - input: ref('street_words')
        rows:
          - { word: EAST, standard_word: E }
          - { word: STREET, standard_word: ST }
          - { word: AVENUE, standard_word: AVE }
          - { word: SECOND, standard_word: "2" }
          - { word: EXPRESSWAY, standard_word: EXPY }
      - { input: ref('street_aliases'), rows: [] }
      - input: ref('zip_boroughs')
        rows: [{ first_zip: "10001", last_zip: "10299", borough: Manhattan }]
    expect:
      rows:
        - { location_key: -1, location_name: Unknown, location_type: unknown, borough_source: unknown }
        - {
            location_key: 1,
            location_name: Manhattan,
            intersection: 2 AVE & E 59 ST,
            location_type: intersection,
            borough_source: reported,
          }
        - {
            location_key: 2,
            location_name: "Manhattan, 10022",
            intersection: 2 AVE & E 59 ST,
            location_type: intersection,
            borough_source: zip code,
          }
        - { location_key: 3, location_name: Unknown, location_type: highway, borough_source: unknown }
        - { location_key: 4, location_name: Brooklyn, location_type: mid-block, borough_source: reported }
