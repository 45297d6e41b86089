{% if loaded('street_changes') -%}

with types as (
  select
    change_type,
    count(*) as sites,
    count(*) filter (where is_pooled) as sites_studied,
    sum(crashes_before) filter (where is_pooled) as crashes_before,
    sum(crashes_after) filter (where is_pooled) as crashes_after,
    sum(expected_after) filter (where is_pooled) as expected_after,
    sum(site_drift) filter (where is_pooled) as site_drift,
    -- The sites share their comparison group, so its error does not average out.
    sum(site_variance) filter (where is_pooled)
      + (sum(expected_after * sqrt(trend_variance)) filter (where is_pooled)) ^ 2 as expected_variance
  from {{ ref('street_change_sites') }}
  join {{ ref('street_change_counts') }} using (site_id)
  group by change_type
),

estimates as (
  select
    *,
    {{ modification_factor_columns('crashes_after', 'usable_expected', 'expected_variance', 'site_drift') }}
  from types
  cross join lateral (
    select case when expected_after >= {{ least_expected_crashes() }} then expected_after end as usable_expected
  ) as usable
)

select
  change_type,
  sites,
  sites_studied,
  crashes_before,
  crashes_after,
  {{ rounded('expected_after', 1) }} as expected_after,
  {{ rounded('crashes_after::float8 / crashes_before', 4) }} as naive_ratio,
  cmf,
  cmf_low,
  cmf_high,
  cmf_standard_error,
  {{ street_change_verdict() }} as verdict,
  case
    when sites_studied = 0 then 'No site has crashes loaded for long enough on both sides of its date. Load more years or a wider area.'
    when cmf is null then 'Too few crashes at these sites. Load more years or a wider area.'
  end as note
from estimates
order by sites_studied desc, change_type

{%- else -%}

select
  {{ null_columns({
    'change_type': 'text', 'sites': 'bigint', 'sites_studied': 'bigint',
    'crashes_before': 'bigint', 'crashes_after': 'bigint', 'expected_after': 'numeric',
    'naive_ratio': 'numeric', 'cmf': 'numeric', 'cmf_low': 'numeric', 'cmf_high': 'numeric', 'cmf_standard_error': 'numeric'
  }) }},
  'not enough data' as verdict,
  {{ no_street_changes_note() }} as note

{%- endif %}
