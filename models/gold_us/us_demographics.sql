{{ config(alias='demographics', when_loaded='us_city_demographics') }}

-- A city's own figures repeat on each of its rows. Where editions differ, the later load wins.
select
  city,
  {{ upper_case('state_code') }} as state_code,
  {%- for name in [
    'state', 'median_age', 'male_population', 'female_population', 'total_population',
    'number_of_veterans', 'foreign_born', 'average_household_size'
  ] %}
  (array_agg({{ name }} order by load_id desc, record_id))[1] as {{ name }},
  {%- endfor %}
  {%- for spelling, name in race_groups().items() %}
  (array_agg(race_count order by load_id desc, race_count desc) filter (where {{ race_spelling() }} = '{{ spelling }}'))[1] as {{ name }},
  {%- endfor %}
  count(*)::integer as race_rows
from {{ source('staging', 'us_city_demographics') }}
where is_current
group by city, {{ upper_case('state_code') }}
