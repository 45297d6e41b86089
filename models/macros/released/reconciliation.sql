{# Follows each measure from a source's staging table to what is published.
   `measures` maps a name to two aggregates: one over staged rows, and one over `published`.
   The first measure counts rows. Its staged figure comes from the ledger, so a row lost from staging shows too. #}
{% macro reconcile(source_name, published, measures) -%}
  {%- set staging = source('staging', source_name) -%}
  {%- set staged_totals -%}
    array[{% for name, totals in measures.items() %}coalesce({{ totals[0] }}, 0){{ ', ' if not loop.last }}{% endfor %}]::numeric[]
  {%- endset -%}
  with ledger as (
    select coalesce(sum(rows_stored), 0) as row_count from audit.loads where source = '{{ source_name }}'
  ),

  staged as materialized (
    select {{ staged_totals }} as totals from {{ staging }}
  ),

  superseded as materialized (
    select {{ staged_totals }} as totals
    from {{ staging }}
    where not is_current and record_id not in ({{ lost_records(staging) }})
  ),

  published as materialized (
    select array[
      {%- for name, totals in measures.items() %}coalesce({{ totals[1] }}, 0){{ ', ' if not loop.last }}{% endfor -%}
    ]::numeric[] as totals
    from {{ published }}
  ),

  measures as (
    select
      measure,
      case when position = 1 then ledger.row_count else staged.totals[position] end as staged,
      superseded.totals[position] as superseded,
      published.totals[position] as published
    from unnest(array['{{ measures.keys() | join("', '") }}']) with ordinality as names (measure, position)
    cross join ledger
    cross join staged
    cross join superseded
    cross join published
  )

  select
    measure,
    staged::bigint,
    superseded::bigint,
    published::bigint,
    (staged - superseded - published)::bigint as unexplained
  from measures
{%- endmacro %}
