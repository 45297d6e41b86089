with staged_rows as materialized (
  {{ staged_row_counts(['street_changes']) }}
),

published_rows as materialized (
  select count(*) as published from {{ ref('street_change_sites') }}
)

select
  'street_changes'::text as measure,
  staged,
  superseded,
  published,
  staged - superseded - published as unexplained
from staged_rows
cross join published_rows
