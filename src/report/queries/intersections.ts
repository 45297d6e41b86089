const RANKED = 10;

// Single years are counted at the sites of the analysis, which gives crashes with no borough to a site of their name.
export const INTERSECTIONS = `
  with sites as materialized (
    select * from analytics.worst_intersections where intersection is not null
  ),
  counts as (
    select intersection, borough, time_key / 1000000 as year,
      count(*) as crashes, sum(persons_injured) as injured, sum(persons_killed) as killed
    from gold.fact_collisions join gold.dim_location using (location_key) where location_type = 'intersection' group by 1, 2, 3
  ),
  namesakes as (
    select intersection, min(rank) as rank from sites group by intersection
  ),
  years as (
    select coalesce(sites.rank, namesakes.rank) as rank, year,
      sum(counts.crashes) as crashes, sum(injured) as injured, sum(killed) as killed
    from counts left join sites using (intersection, borough) join namesakes using (intersection) group by 1, 2
  ),
  lists as (
    select intersection as name, borough, null as year, crashes, persons_injured as injured, persons_killed as killed,
      longitude, latitude, expected_harm as harm, expected_harm_low as "harmLow", expected_harm_high as "harmHigh",
      array[rank] as position
    from sites
    union all
    select intersection, borough, year, years.crashes, injured, killed, longitude, latitude, null, null, null,
      array[-(injured + killed), -killed, -years.crashes, rank]::bigint[]
    from years join sites using (rank)
  )
  select name, borough, year, crashes, injured, killed, longitude, latitude, harm, "harmLow", "harmHigh"
  from (select *, row_number() over (partition by borough, year order by position) from lists) as ranked
  where row_number <= ${RANKED} order by position`;
