{{ config(materialized='view') }}

{%- set per_crash = var('harm_per_crash', 1) ~ '::float8' %}
{%- set per_injury = var('harm_per_injury', 10) ~ '::float8' %}
{%- set per_death = var('harm_per_death', 100) ~ '::float8' %}

with locations as (
  select
    location_key,
    crashes::integer,
    persons_injured::integer,
    persons_killed::integer,
    -- Each crash's harm squared, multiplied out.
    {{ per_crash }} ^ 2 * crashes + {{ per_injury }} ^ 2 * injured_squared + {{ per_death }} ^ 2 * killed_squared
      + 2 * {{ per_crash }} * ({{ per_injury }} * persons_injured + {{ per_death }} * persons_killed)
      + 2 * {{ per_injury }} * {{ per_death }} * injured_times_killed as squared_harm
  from {{ ref('totals_by_location') }}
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
  {{ per_crash }} * crashes + {{ per_injury }} * persons_injured + {{ per_death }} * persons_killed as harm,
  squared_harm
from merged
