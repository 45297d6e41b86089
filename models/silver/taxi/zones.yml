models:
  - name: taxi_zone_names
    description: One row per taxi zone, named by the lookup or else by its polygon.
    columns:
      - { name: zone_id, constraints: [{ type: primary_key }] }
      - zone
      - { name: borough, description: "The borough, EWR for Newark Airport, or Unknown." }

  - name: taxi_zone_outlines
    description: One row per polygon of a taxi zone. Features that share an id are parts of one zone.
    constraints:
      - { type: primary_key, columns: [zone_id, part] }
    columns:
      - zone_id
      - &part { name: part, description: Numbers the zone's polygons from 1. }
      - { name: rings, description: "The coordinates of a GeoJSON Polygon: its outer ring, then its holes." }

  - name: taxi_zone_cells
    description: One row per grid cell and polygon that may reach it, with the polygon cut down to the few vertices that matter there.
    constraints:
      - { type: primary_key, columns: [cell_x, cell_y, zone_id, part] }
    columns:
      - { name: cell_x, description: "The longitude in 400ths of a degree, rounded down." }
      - { name: cell_y, description: "The latitude in 400ths of a degree, rounded down." }
      - zone_id
      - *part
      - { name: outline, description: "The outer ring, in millionths of a degree. It is true only inside the cell." }
      - { name: holes, description: "The holes, in the same form." }
