with counts as (
  select
    change_month,
    window_months,
    {{ count_in_window('crash_months', -1) }}::bigint as before,
    {{ count_in_window('crash_months', 1) }}::bigint as after,
    not has_undated_change and width_bucket(change_month + window_months, change_months)
      = width_bucket(change_month - window_months - 1, change_months) as is_untreated
  from {{ ref('reference_intersections') }}
  cross join {{ ref('street_change_windows') }}
  -- Keeps the counting from being repeated for each sum.
  offset 0
),

sums as (
  select
    change_month,
    window_months,
    -- The prior takes in the treated sites too: leaving the worst out would narrow it.
    avg(before::integer)::float8 as prior_mean,
    var_samp(before::integer)::float8 as prior_variance,
    count(*) filter (where is_untreated) as sites,
    sum(before::float8) filter (where is_untreated) as before,
    sum(after::float8) filter (where is_untreated) as after,
    sum((before * before)::float8) filter (where is_untreated) as before_squared,
    sum((before * after)::float8) filter (where is_untreated) as before_times_after,
    sum((after * after)::float8) filter (where is_untreated) as after_squared
  from counts
  group by change_month, window_months
),

-- Empirical Bayes: a site's long-run count is base + credibility * its own count.
priors as (
  select
    *,
    1 - prior_mean / greatest(prior_variance, prior_mean) as credibility,
    prior_mean ^ 2 / greatest(prior_variance, prior_mean) as base
  from sums
  where sites >= 10 and before >= 30 and after >= 30
),

-- The untreated sites were passed over for looking safe, so their count is corrected in the same way.
corrected as (
  select
    *,
    sites * base + credibility * before as long_run,
    sites * base ^ 2 + 2 * base * credibility * before + credibility ^ 2 * before_squared as long_run_squared,
    base * after + credibility * before_times_after as long_run_times_after
  from priors
),

trends as (
  select
    *,
    {{ comparison_ratio('long_run', 'after') }} as trend
  from corrected
)

select
  change_month,
  window_months,
  sites as comparison_sites,
  before::bigint as comparison_crashes_before,
  after::bigint as comparison_crashes_after,
  base,
  credibility,
  trend,
  {{ comparison_variance('long_run', 'after') }} as trend_variance,
  -- How far the same prediction misses at untreated sites, beyond what chance explains.
  greatest(
    (after_squared - 2 * trend * long_run_times_after + trend ^ 2 * long_run_squared - after - trend ^ 2 * credibility * long_run)
      / (trend ^ 2 * long_run_squared),
    0
  ) as drift_variance
from trends
