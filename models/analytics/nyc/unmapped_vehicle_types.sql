{%- set columns = 'vehicle_type_1, vehicle_type_2, vehicle_type_3, vehicle_type_4, vehicle_type_5' -%}

select
  vehicle_type_code,
  sum(crashes)::bigint as vehicles
from (select {{ columns }}, count(*) as crashes from {{ ref('collisions') }} group by {{ columns }}) as combinations
cross join unnest(array[{{ columns }}]) as spelling
join {{ ref('dim_vehicle') }} on vehicle_key = {{ spelling_key('spelling', unknown_key()) }}
where not is_mapped
group by vehicle_type_code
order by vehicles desc, vehicle_type_code
