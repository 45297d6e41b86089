{{ config(when_loaded=['yellow_trips', 'green_trips', 'taxi_zones', 'taxi_zone_shapes']) }}

with zones as (
  select {{ unknown_key() }} as zone_id, 'Unknown' as zone, 'Unknown' as borough
  {%- if loaded('taxi_zones', 'taxi_zone_shapes') %}
  union all
  select zone_id, zone, borough from {{ ref('taxi_zone_names') }} where zone_id <> {{ unknown_key() }}
  {%- endif %}
),

zone_ids as (
  select zone_id from zones
  {%- if loaded('yellow_trips', 'green_trips') %}
  union
  select distinct pickup_location_key from {{ ref('trip_fact') }}
  union
  select distinct drop_off_location_key from {{ ref('trip_fact') }}
  {%- endif %}
)

select
  zone_id as location_key,
  coalesce(zone, 'Zone ' || zone_id) as zone,
  coalesce(borough, 'Unknown') as borough,
  {% if loaded('taxi_zone_shapes') -%}
    zone_id in (select zone_id from {{ ref('taxi_zone_outlines') }})
  {%- else -%}
    false
  {%- endif %} as has_outline
from zone_ids
left join zones using (zone_id)
