{{ config(when_loaded=['taxi_zones', 'taxi_zone_shapes']) }}

with named as (
  {%- for source_name in loaded_among(['taxi_zones', 'taxi_zone_shapes']) %}
  {{ 'union all' if not loop.first }}
  select
    location_id,
    nullif(zone, 'N/A') as zone,
    case when borough = 'EWR' then borough else initcap(nullif(borough, 'N/A')) end as borough,
    {{ loop.index }} as preference
  from {{ source('staging', source_name) }}
  where is_current
  {%- endfor %}
)

select
  location_id::integer as zone_id,
  {%- for name in ['zone', 'borough'] %}
  coalesce(
    (array_agg({{ name }} order by preference, {{ name }} collate "C") filter (where {{ name }} is not null))[1],
    'Unknown'
  ) as {{ name }}{{ ',' if not loop.last }}
  {%- endfor %}
from named
group by location_id
