with cities as (
  select
    state,
    {{ city_spelling('city') }} as spelling,
    max(city collate "C") collate "default" as city,
    {{ us_accident_totals() }}
  from {{ ref('us_accidents_per_place') }}
  group by state, spelling
),

residents as (
  {%- if loaded('us_city_demographics') %}
  select
    state_code as state,
    {{ city_spelling('city') }} as spelling,
    max(total_population) as population
  from {{ ref('us_demographics') }}
  group by state_code, spelling
  {%- else %}
  select null::text as state, null::text as spelling, null::integer as population
  {%- endif %}
)

select
  coalesce(city, 'Unknown') as city,
  state,
  accidents,
  percent_of_accidents,
  percent_severe,
  population,
  {{ per_100k('accidents', 'population') }} as accidents_per_100k_residents
from cities
left join residents using (state, spelling)
order by accidents_per_100k_residents desc nulls last, accidents desc, city, state
