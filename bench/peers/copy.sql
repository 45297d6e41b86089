create table bronze (
  crash_date text, crash_time text, borough text, zip_code text, latitude text, longitude text, location text,
  on_street_name text, cross_street_name text, off_street_name text,
  persons_injured text, persons_killed text, pedestrians_injured text, pedestrians_killed text,
  cyclist_injured text, cyclist_killed text, motorist_injured text, motorist_killed text,
  contributing_factor_1 text, contributing_factor_2 text, contributing_factor_3 text, contributing_factor_4 text,
  contributing_factor_5 text, collision_id text,
  vehicle_type_1 text, vehicle_type_2 text, vehicle_type_3 text, vehicle_type_4 text, vehicle_type_5 text
);
\copy bronze from pstdin with (format csv, header)
