{# One row for each named source: how many rows it has staged, and how many of those are superseded.
   The staged figure comes from the ledger, so a row lost from staging shows too. #}
{% macro staged_row_counts(source_names) -%}
  {%- for name in source_names %}
  {%- set staging = source('staging', name) %}
  {{ 'union all' if not loop.first }}
  select '{{ name }}'::text as source, staged, superseded
  from (select coalesce(sum(rows_stored), 0)::bigint as staged from audit.loads where source = '{{ name }}') as ledger
  cross join (
    select count(*) as superseded
    from {{ staging }}
    where not is_current and record_id not in ({{ lost_records(staging) }})
  ) as old_rows
  {%- endfor %}
{%- endmacro %}
