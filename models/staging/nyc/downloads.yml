downloads:
  - name: crashes
    description: Every police-reported crash in New York since July 2012 (NYPD, about 500 MB)
    files:
      - url: https://data.cityofnewyork.us/api/views/h9gi-nx95/rows.csv?accessType=DOWNLOAD
        save_as: crashes_{time}.csv
        socrata: true
    since:
      url: https://data.cityofnewyork.us/resource/h9gi-nx95.csv
      save_as: crashes_{time}_since_{since}.csv
      date_column: crash_date
      look_back_days: 90

  - name: street-changes
    description: Where and when Vision Zero street changes were installed (NYC DOT)
    # Without $limit the API stops at 1,000 features. The largest layer has under 10,000.
    files:
      - url: https://data.cityofnewyork.us/resource/xc4v-ntf4.geojson?$limit=50000
        save_as: leading_pedestrian_intervals.geojson
        socrata: true
      - url: https://data.cityofnewyork.us/resource/shr7-eqdc.geojson?$limit=50000
        save_as: sip_intersections.geojson
        socrata: true
      - url: https://data.cityofnewyork.us/resource/jknp-skuy.geojson?$limit=50000
        save_as: speed_humps.geojson
        socrata: true
      - url: https://data.cityofnewyork.us/resource/sm2x-35i7.geojson?$limit=50000
        save_as: turn_traffic_calming.geojson
        socrata: true
