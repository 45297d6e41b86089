{{ config(materialized='incremental', unique_key=['kind', 'spelling'], accumulates='collisions') }}

{%- set columns -%}
  {%- for number in range(1, 6) %}vehicle_type_{{ number }}, contributing_factor_{{ number }}{{ ', ' if not loop.last }}{% endfor -%}
{%- endset %}

-- There are few combinations, so one pass over the crashes serves all ten columns.
with combinations as (
  select distinct {{ columns }}
  from {{ ref('collisions') }}
)

select distinct
  case when position % 2 = 1 then 'vehicle' else 'factor' end as kind,
  {{ upper_case('spelling') }} as spelling
from combinations
cross join unnest(array[{{ columns }}]) with ordinality as reported (spelling, position)
where spelling is not null
