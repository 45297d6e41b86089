{{ config(when_loaded=boston_feeds()) }}

{%- set columns_of = {
  'boston_bike_trips': [
    'stop_time', 'duration_seconds', 'start_station_id', 'start_station_name', 'start_latitude', 'end_station_id',
    'end_station_name', 'end_latitude', 'bike_id', 'user_type', 'birth_year', 'gender'
  ],
  'boston_taxi_trips': [
    'pickup_location', 'dropoff_location', 'cab_type', 'product_id', 'product_name', 'price', 'distance_miles',
    'surge_multiplier', 'latitude', 'temperature_f', 'apparent_temperature_f', 'weather_summary', 'precip_intensity',
    'humidity', 'wind_speed_mph'
  ],
  'boston_weather': [
    'latitude', 'temperature_celsius', 'dew_point_celsius', 'wind_direction_degrees', 'wind_speed_ms', 'visibility_m',
    'ceiling_m', 'sea_level_pressure_hpa'
  ],
  'boston_crashes': [
    'dispatch_ts', 'mode_type', 'location_type', 'street', 'xstreet1', 'xstreet2', 'x_cord', 'y_cord', 'latitude'
  ]
} %}

with counts as (
  {%- for feed in loaded_among(boston_feeds()) %}
  {{ 'union all' if not loop.first }}
  select
    '{{ feed }}'::text as feed,
    count(*) as records,
    array[{% for column in columns_of[feed] %}'{{ column }}'{{ ', ' if not loop.last }}{% endfor %}] as column_names,
    array[{% for column in columns_of[feed] %}count({{ column }}){{ ', ' if not loop.last }}{% endfor %}] as known_counts
  from {{ ref(feed) }}
  {%- endfor %}
)

select
  feed,
  column_name,
  records,
  records - known as missing,
  {{ percent('records - known', 'records') }} as percent_missing
from counts
cross join unnest(column_names, known_counts) as columns (column_name, known)
order by feed, missing desc, column_name
