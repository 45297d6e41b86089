{{ config(when_loaded=boston_feeds()) }}

{%- set rows = ['count(*)', 'count(*)'] %}
{%- set feeds = [
  ['boston_bike_trips', 'boston_fact_bike_trips', {'bike_trips': rows}],
  ['boston_taxi_trips', 'boston_fact_taxi_trips', {'ride_hail_trips': rows}],
  ['boston_weather', 'boston_fact_weather', {'boston_weather_reports': ['count(*)', 'count(*) filter (where is_from_feed)']}],
  ['boston_crashes', 'boston_fact_accidents', {'boston_crashes': rows}]
] %}
{%- set parts = [] %}
{%- for feed, table, measures in feeds %}
  {%- if loaded(feed) %}{% do parts.append('(' ~ reconcile(feed, ref(table), measures) ~ ')') %}{% endif %}
{%- endfor %}

{{ parts | join('\nunion all\n') }}
