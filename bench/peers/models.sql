-- Silver, a star and claims, in SQL that PostgreSQL, DuckDB and Spark all run, over a text table named bronze.
-- It validates no value, standardises no street, declares no key and publishes as it goes, so it does less than RoadSafe.

create table silver as
select
  cast(collision_id as bigint) as collision_id,
  make_date(
    cast(substr(crash_date, 7, 4) as int), cast(substr(crash_date, 1, 2) as int), cast(substr(crash_date, 4, 2) as int)
  ) as crash_date,
  cast(split_part(crash_time, ':', 1) as int) as crash_hour,
  coalesce(borough, 'Unknown') as borough,
  coalesce(trim(zip_code), '') as zip_code,
  case when cast(latitude as float) between 40.3 and 41.1 then latitude || ',' || longitude else '' end as coordinates,
  trim(on_street_name) as on_street_name,
  trim(cross_street_name) as cross_street_name,
  trim(off_street_name) as off_street_name,
  coalesce(cast(persons_injured as int), 0) as injured,
  coalesce(cast(persons_killed as int), 0) as killed,
  cast(pedestrians_injured as int) as pedestrians_injured,
  cast(pedestrians_killed as int) as pedestrians_killed,
  cast(cyclist_injured as int) as cyclist_injured,
  cast(cyclist_killed as int) as cyclist_killed,
  cast(motorist_injured as int) as motorist_injured,
  cast(motorist_killed as int) as motorist_killed,
  coalesce(contributing_factor_1, 'Unknown') as factor_1,
  coalesce(contributing_factor_2, 'None') as factor_2,
  coalesce(upper(vehicle_type_1), 'Unknown') as vehicle_1,
  coalesce(upper(vehicle_type_2), 'None') as vehicle_2
from (select *, row_number() over (partition by collision_id order by crash_time) as copy_number from bronze) as numbered
where copy_number = 1;

create table dim_time as
select row_number() over (order by crash_date, crash_hour) as time_key, crash_date, crash_hour
from silver
group by crash_date, crash_hour;

create table dim_location as
select row_number() over (order by borough, zip_code, coordinates) as location_key, borough, zip_code, coordinates
from silver
group by borough, zip_code, coordinates;

create table dim_vehicle as
select row_number() over (order by vehicle) as vehicle_key, vehicle
from (select vehicle_1 as vehicle from silver union select vehicle_2 from silver) as vehicles;

create table dim_factor as
select row_number() over (order by factor) as factor_key, factor
from (select factor_1 as factor from silver union select factor_2 from silver) as factors;

create table fact_collisions as
select
  collision_id, time_key, location_key,
  first_vehicle.vehicle_key as primary_vehicle_key, second_vehicle.vehicle_key as secondary_vehicle_key,
  first_factor.factor_key as primary_factor_key, second_factor.factor_key as secondary_factor_key,
  injured, killed, pedestrians_injured, pedestrians_killed, cyclist_injured, cyclist_killed, motorist_injured, motorist_killed,
  case when killed > 0 then 'Fatal' when injured > 0 then 'Injury' else 'Property Damage Only' end as severity
from silver
join dim_time using (crash_date, crash_hour)
join dim_location using (borough, zip_code, coordinates)
join dim_vehicle as first_vehicle on first_vehicle.vehicle = vehicle_1
join dim_vehicle as second_vehicle on second_vehicle.vehicle = vehicle_2
join dim_factor as first_factor on first_factor.factor = factor_1
join dim_factor as second_factor on second_factor.factor = factor_2;

create table fact_claims as
select
  md5(cast(collision_id as varchar(20))) as claim_id, collision_id, injured, killed, severity,
  cast((6500 + 15000 * injured + 240000 * killed) * (0.7 + 0.8 * random()) as decimal(14, 2)) as claim_amount,
  case when random() < 0.35 then 'OPEN' else 'CLOSED' end as claim_status
from fact_collisions
where collision_id % 100 < case severity when 'Fatal' then 100 when 'Injury' then 85 else 30 end;

select count(*) - count(distinct collision_id), min(injured), min(killed) from fact_collisions;

select count(*) - count(distinct claim_id), min(claim_amount) from fact_claims;

select count(*) - count(dim_time.time_key), count(*) - count(dim_location.location_key)
from fact_collisions
left join dim_time on dim_time.time_key = fact_collisions.time_key
left join dim_location on dim_location.location_key = fact_collisions.location_key;

select count(*) - count(fact_collisions.collision_id)
from fact_claims
left join fact_collisions on fact_collisions.collision_id = fact_claims.collision_id;
