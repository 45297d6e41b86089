-- Every row of the city demographics is for one of the five race groups. Any other's count has no column in gold.
{{ config(severity='warn', when_loaded='us_city_demographics') }}

select
  race,
  count(*) as cities
from {{ source('staging', 'us_city_demographics') }}
where is_current and {{ race_spelling() }} not in ('{{ race_groups().keys() | join("', '") }}')
group by race
