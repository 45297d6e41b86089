{{ config(materialized='view') }}

{%- set harm -%}
  ({{ var('harm_per_crash', 1) }}::float8 + {{ var('harm_per_injury', 10) }}::float8 * persons_injured
    + {{ var('harm_per_death', 100) }}::float8 * persons_killed)
{%- endset %}

with locations as (
  select
    location_key,
    count(*)::integer as crashes,
    sum(persons_injured)::integer as persons_injured,
    sum(persons_killed)::integer as persons_killed,
    sum({{ harm }} * {{ harm }}) as squared_harm
  from {{ ref('fact_collisions') }}
  group by location_key
),

reported as materialized (
  select
    intersection collate "C" as intersection,
    borough,
    sum(crashes) as crashes,
    sum(persons_injured) as persons_injured,
    sum(persons_killed) as persons_killed,
    sum(squared_harm) as squared_harm,
    -- The position that most crashes were given, which a stray one cannot move.
    max(array[crashes, latitude, longitude]) filter (where latitude is not null) as busiest
  from locations
  join {{ ref('dim_location') }} using (location_key)
  where location_type = 'intersection'
  group by 1, 2
),

-- Crashes with no borough join the nearest intersection of their name, or the busiest if they have no position.
homes as (
  select distinct on (stray.intersection)
    stray.intersection,
    stray.borough,
    home.borough as home_borough
  from reported as stray
  join reported as home on home.intersection = stray.intersection and home.borough <> 'Unknown'
  cross join lateral (
    select {{ city_point('stray.busiest[2]', 'stray.busiest[3]') }} <-> {{ city_point('home.busiest[2]', 'home.busiest[3]') }} as metres
  ) as distance
  where stray.borough = 'Unknown' and coalesce(metres, 0) < 1000
  order by stray.intersection, metres, home.crashes desc, home.borough
),

merged as (
  select
    coalesce(home_borough, borough) as borough,
    intersection,
    max(busiest) as busiest,
    sum(crashes)::bigint as crashes,
    sum(persons_injured)::bigint as persons_injured,
    sum(persons_killed)::bigint as persons_killed,
    sum(squared_harm) as squared_harm
  from reported
  left join homes using (intersection, borough)
  group by 1, 2
)

select
  borough,
  intersection collate "default" as intersection,
  busiest[2] as latitude,
  busiest[3] as longitude,
  crashes,
  persons_injured,
  persons_killed,
  {{ var('harm_per_crash', 1) }}::float8 * crashes + {{ var('harm_per_injury', 10) }}::float8 * persons_injured
    + {{ var('harm_per_death', 100) }}::float8 * persons_killed as harm,
  squared_harm
from merged
