-- No US accident was replaced by a different one with its id. Releases number accidents differently, so load only one.
{{ config(severity='warn', when_loaded='us_accidents') }}

select
  old.accident_id,
  old.start_time as replaced_start_time,
  old.city as replaced_city,
  new.start_time,
  new.city
from {{ source('staging', 'us_accidents') }} as old
join {{ source('staging', 'us_accidents') }} as new using (record_id)
where not old.is_current
  and new.is_current
  and old.start_time::date <> new.start_time::date
  and old.city is distinct from new.city
