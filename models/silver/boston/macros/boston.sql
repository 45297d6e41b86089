{% macro boston_feeds() %}{{ return(['boston_bike_trips', 'boston_taxi_trips', 'boston_weather', 'boston_crashes']) }}{% endmacro %}

{% macro has_boston_weather() %}{{ return(loaded('boston_weather') or has_weather()) }}{% endmacro %}

{# The columns by which every Boston table is sliced and joined, from a time on a Boston clock. #}
{% macro boston_calendar(clock_time) -%}
  date_part('year', {{ clock_time }})::smallint as year,
  date_part('month', {{ clock_time }})::smallint as month,
  ({{ clock_time }})::date as date,
  date_part('hour', {{ clock_time }})::smallint as hour
{%- endmacro %}

{# False for the hour that the clocks skip in spring, unless a feed has put something in it all the same. #}
{% macro is_boston_period(clock_time) -%}
  (activity.date is not null or ({{ clock_time }}) at time zone 'America/New_York' at time zone 'America/New_York' = {{ clock_time }})
{%- endmacro %}

{# Both coordinates of a point, or two nulls unless it lies in eastern Massachusetts. Feeds write 0 for an unknown place. #}
{% macro boston_point(prefix='') -%}
  {%- set is_near = prefix ~ 'latitude between 41.8 and 42.9 and ' ~ prefix ~ 'longitude between -71.8 and -70.4' -%}
  case when {{ is_near }} then {{ prefix }}latitude end as {{ prefix }}latitude,
  case when {{ is_near }} then {{ prefix }}longitude end as {{ prefix }}longitude
{%- endmacro %}

{# From City Hall, on a flat map, which is close enough to rank stations. #}
{% macro km_from_boston(latitude='latitude', longitude='longitude') -%}
  sqrt((111.1 * ({{ latitude }} - 42.3603)) ^ 2 + (82.4 * ({{ longitude }} + 71.0580)) ^ 2)
{%- endmacro %}

{# Over boston_activity joined to boston_days. A count is 0 on a day that its feed covers, and otherwise unknown. #}
{% macro boston_counts() -%}
  {%- for count, feed in [
    ['bike_rides', 'bikes'], ['taxi_rides', 'taxis'], ['crashes', 'crashes'],
    ['bike_crashes', 'crashes'], ['pedestrian_crashes', 'crashes'], ['vehicle_crashes', 'crashes']
  ] %}
  case when covers_{{ feed }} then coalesce({{ count }}, 0) end as {{ count }},
  {%- endfor %}
  round(surge_total / nullif(rides_with_surge_value, 0), 3) as average_surge
{%- endmacro %}

{# Adds up rows of boston_activity. #}
{% macro boston_activity_totals() -%}
  {%- for count in [
    'bike_rides', 'taxi_rides', 'rides_with_surge_value', 'crashes', 'bike_crashes', 'pedestrian_crashes', 'vehicle_crashes'
  ] %}
  sum({{ count }})::integer as {{ count }},
  {%- endfor %}
  sum(surge_total) as surge_total
{%- endmacro %}
