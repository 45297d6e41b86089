-- Each day's crashes and casualties add up to the same over the taxi zones, the unknown one included.
{{ config(follows={'collisions': 'crash_date', 'crash_dim': 'crash_date'}) }}

with reported as (
  select
    crash_date,
    array[count(*), sum(persons_injured), sum(persons_killed)] as reported
  from {{ ref('collisions') }}
  group by crash_date
),

in_zones as (
  select
    crash_date,
    array[sum(crash_count), sum(person_injury_count), sum(person_kill_count)]::bigint[] as in_zones
  from {{ ref('crash_dim') }}
  group by crash_date
)

select *
from reported
full join in_zones using (crash_date)
where reported is distinct from in_zones
