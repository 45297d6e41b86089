{%- set block = '(collision_id >> 17) & 63' -%}
{{ config(materialized='incremental', unique_key='id_block', follows={'collisions': block}) }}

{%- set columns -%}
  {%- for number in range(1, 6) %}vehicle_type_{{ number }}, contributing_factor_{{ number }}{{ ', ' if not loop.last }}{% endfor -%}
{%- endset %}

-- There are few combinations, so one pass over the crashes serves all ten columns.
with combinations as materialized (
  select
    {{ block }} as id_block,
    {{ columns }},
    count(*) as crashes
  from {{ ref('collisions') }}
  group by id_block, {{ columns }}
)

select
  id_block,
  case when position % 2 = 1 then 'vehicle' else 'factor' end as kind,
  spelling,
  sum(crashes)::bigint as uses
from combinations
cross join unnest(array[{{ columns }}]) with ordinality as reported (spelling, position)
where spelling is not null
group by id_block, kind, spelling
