{%- set follows = {'fact_collisions': 'location_key', 'dim_location': 'location_key'} %}
{%- if loaded('streets') %}{% do follows.update(location_streets='location_key') %}{% endif %}
{{ config(materialized='incremental', unique_key='location_key', follows=follows) }}

with in_period as not materialized (
  select *
  from {{ ref('fact_collisions') }}
  where {{ is_in_ranking_period() }}
),

-- Where a count is not given, the crash's severity says that it was at least one.
weighed as not materialized (
  select
    *,
    greatest(persons_injured, serious, (severity_category = 'Injury')::integer)
      -- Where deaths are not told apart they are among the injured, and must not count twice.
      - case when persons_killed is null and persons_injured > 0 then killed else 0 end as injured
  from in_period
  cross join lateral (
    select
      greatest(persons_killed, (severity_category = 'Fatal')::integer) as killed,
      coalesce(persons_seriously_injured, (is_fatal_or_serious and severity_category = 'Injury')::integer, 0) as serious
  ) as at_least
),

by_road_user as (
  select
    location_key,
    'all' as road_user,
    persons_injured,
    persons_seriously_injured,
    persons_killed,
    severity_category in ('Fatal', 'Injury') as is_casualty_crash,
    {{ crash_harm('injured', 'serious', 'killed') }} as harm
  from weighed
  {%- for road_user, prefix in ({'pedestrian': 'pedestrians', 'cyclist': 'cyclist'} if loaded('streets') else {}).items() %}

  union all

  select
    location_key,
    '{{ road_user }}',
    {{ prefix }}_injured,
    null,
    {{ prefix }}_killed,
    severity_category in ('Fatal', 'Injury'),
    -- Whoever is outside a vehicle is taken to be the worst hurt, and with no count of them, to be everyone hurt.
    {{ crash_harm('own_injured', 'least(serious, own_injured)', 'coalesce(' ~ prefix ~ '_killed, killed)') }}
  from weighed
  cross join lateral (select coalesce({{ prefix }}_injured, injured) as own_injured) as own
  where involves_{{ road_user }}
  {%- endfor %}
),

totals as (
  select
    location_key,
    road_user,
    count(*) as crashes,
    count(*) filter (where is_casualty_crash) as casualty_crashes,
    sum(persons_injured) as persons_injured,
    sum(persons_seriously_injured) as persons_seriously_injured,
    sum(persons_killed) as persons_killed,
    sum(harm) as harm,
    sum(harm * harm) as squared_harm
  from by_road_user
  group by location_key, road_user
)

select
  totals.*,
  case when road_user = 'all' and location_type = 'intersection' then intersection end as intersection,
  location.borough,
  latitude,
  longitude,
  {{ 'spot_key' if loaded('streets') else 'null::bigint' }} as spot_key
from totals
join {{ ref('dim_location') }} as location using (location_key)
{%- if loaded('streets') %}
join {{ ref('location_streets') }} using (location_key)
{%- else %}
where location_type = 'intersection'
{%- endif %}
