with casualties as (
  select
    road_user,
    case
      when age < 16 then '0-15'
      when age < 25 then '16-24'
      when age < 45 then '25-44'
      when age < 65 then '45-64'
      when age >= 65 then '65+'
      else 'Unknown'
    end as age_band,
    count(*) as casualties,
    count(*) filter (where injury_severity <> 'fatal') as persons_injured,
    count(*) filter (where injury_severity = 'serious') as persons_seriously_injured,
    count(*) filter (where injury_severity in ('serious', 'minor')) as graded,
    count(*) filter (where injury_severity = 'fatal') as persons_killed
  from {{ ref('fact_persons') }}
  where injury_severity in ('fatal', 'serious', 'minor', 'injury')
  group by 1, 2
),

coverage as (
  select
    (select sum(casualties) from casualties) as listed,
    (select sum(graded) > 0 from casualties) as is_graded,
    (select coalesce(sum(persons_injured), 0) + coalesce(sum(persons_killed), 0) from {{ ref('totals_by_hour') }}) as hurt
)

select
  road_user,
  age_band,
  casualties,
  persons_injured,
  case when is_graded then persons_seriously_injured end as persons_seriously_injured,
  persons_killed,
  {{ percent('casualties', 'listed') }} as percent_of_casualties,
  case
    when listed is null then 'This needs a table of the people hurt in the loaded crashes, and none is loaded. Build with the publisher''s file of people or casualties.'
    when listed < hurt then format(
      'The table of people lists %s of the %s people hurt in the loaded crashes.',
      to_char(listed, 'FM999,999,999'),
      to_char(hurt, 'FM999,999,999')
    )
  end as note
from coverage
left join casualties on true
order by road_user, age_band
