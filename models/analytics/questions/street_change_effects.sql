{% if loaded('street_changes') -%}

with sites as (
  select
    *,
    case when expected_after >= {{ least_expected_crashes() }} then expected_after end as usable_expected,
    site_variance + expected_after ^ 2 * trend_variance as expected_variance
  from {{ ref('street_change_sites') }}
  join {{ ref('street_change_counts') }} using (site_id)
),

estimates as (
  select
    *,
    {{ modification_factor_columns('crashes_after', 'usable_expected', 'expected_variance', 'site_drift') }}
  from sites
)

select
  site_id,
  site_name,
  change_type,
  installed_on,
  latitude,
  longitude,
  window_months,
  crashes_before,
  crashes_after,
  {{ rounded('expected_after', 1) }} as expected_after,
  comparison_sites,
  {{ rounded('crashes_after::float8 / nullif(crashes_before, 0)', 4) }} as naive_ratio,
  cmf,
  cmf_low,
  cmf_high,
  cmf_standard_error,
  {{ street_change_verdict() }} as verdict,
  case
    when latitude is null then 'It has no point or line in New York.'
    when installed_on is null then 'It has no usable date.'
    when not has_crashes then 'No loaded crash off the highways lies here. The crash files may not cover this area.'
    when window_months is null then 'The crash files cover too few months on both sides of the date. Load more years.'
    when crashes_before = 0 then 'It had no crashes before the change.'
    when comparison_sites is null then 'Too few untreated intersections to compare with. Load a wider area.'
    when cmf is null then 'Too few crashes to judge this site alone.'
    when has_other_change then 'Another kind of change was made here within the windows.'
  end as note
from estimates
order by cmf is null, expected_after desc nulls last, site_id

{%- else -%}

select
  {{ null_columns({
    'site_id': 'bigint', 'site_name': 'text', 'change_type': 'text', 'installed_on': 'date',
    'latitude': 'float8', 'longitude': 'float8', 'window_months': 'integer',
    'crashes_before': 'integer', 'crashes_after': 'integer', 'expected_after': 'numeric', 'comparison_sites': 'bigint',
    'naive_ratio': 'numeric', 'cmf': 'numeric', 'cmf_low': 'numeric', 'cmf_high': 'numeric', 'cmf_standard_error': 'numeric'
  }) }},
  'not enough data' as verdict,
  {{ no_street_changes_note() }} as note

{%- endif %}
