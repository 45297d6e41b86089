with sites as (
  select
    site_id,
    change_type,
    installed_on,
    {{ month_number('installed_on') }} as change_month
  from {{ ref('street_change_sites') }}
),

crashes as (
  select
    site_id,
    array_agg(crash_month order by crash_month) as crash_months
  from {{ ref('street_change_spots') }}
  join {{ ref('crash_spots') }} using (location_key)
  cross join unnest(crash_months) as crash_month
  group by site_id
),

counted as (
  select
    *,
    {{ count_in_window('crash_months', -1) }} as crashes_before,
    {{ count_in_window('crash_months', 1) }} as crashes_after
  from sites
  left join crashes using (site_id)
  left join {{ ref('street_change_windows') }} using (change_month)
),

predicted as materialized (
  select
    *,
    case when crashes_before > 0 then trend * (base + credibility * crashes_before) end as expected_after
  from counted
  left join {{ ref('street_change_comparisons') }} using (change_month, window_months)
),

neighbours as (
  select distinct
    here.site_id,
    there.site_id as neighbour_id
  from {{ ref('street_change_spots') }} as here
  join {{ ref('street_change_spots') }} as there on there.location_key = here.location_key and there.site_id <> here.site_id
),

overlaps_found as (
  select
    site.site_id,
    bool_or(other.change_type <> site.change_type and abs(other.change_month - site.change_month) <= site.window_months)
      as has_other_change,
    bool_or(
      other.change_type = site.change_type
      and other.expected_after is not null
      and (other.installed_on, other.site_id) < (site.installed_on, site.site_id)
    ) as is_repeat
  from neighbours
  join predicted as site using (site_id)
  join predicted as other on other.site_id = neighbour_id
  group by site.site_id
)

select
  site_id,
  crash_months is not null as has_crashes,
  window_months,
  {{ month_start('change_month - window_months') }} as before_from,
  {{ month_start('change_month + window_months + 1') }} - 1 as after_to,
  crashes_before,
  crashes_after,
  comparison_sites,
  trend,
  expected_after,
  expected_after * trend * credibility as site_variance,
  expected_after ^ 2 * drift_variance as site_drift,
  trend_variance,
  has_other_change is true as has_other_change,
  expected_after is not null and is_repeat is not true as is_pooled
from predicted
left join overlaps_found using (site_id)
