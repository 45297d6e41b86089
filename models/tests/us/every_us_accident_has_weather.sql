-- There is a weather row for every US accident.
{{ config(follows={'us_accident': 'accident_id', 'us_weather': 'accident_id'}) }}

select *
from (select count(*) as accidents from {{ ref('us_accident') }}) as accidents
cross join (select count(*) as weather_rows from {{ ref('us_weather') }}) as weather
where accidents <> weather_rows
