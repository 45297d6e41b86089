{# The ids of staged records that have no current row, although their load was not replaced. There should be none,
   so asking for these is quick under any plan, which asking for the superseded ones is not. #}
{% macro lost_records(staging) -%}
  select record_id
  from {{ staging }} as old
  where not is_current
    and not exists (select from {{ staging }} as new where new.record_id = old.record_id and new.is_current)
    and load_id not in (select load_id from audit.loads where replaced_by is not null)
{%- endmacro %}
