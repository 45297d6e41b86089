with cells as (
  select
    day_of_week,
    day_name,
    hour,
    count(*) as days_covered,
    coalesce(sum(crashes), 0)::bigint as crashes,
    coalesce(sum(crashes_at_exact_midnight), 0)::bigint as crashes_at_exact_midnight,
    -- Days differ by more than chance, which widens the interval.
    greatest(var_samp(coalesce(crashes, 0)) / nullif(avg(coalesce(crashes, 0)), 0), 1)::float8 as dispersion
  from {{ ref('dim_time') }}
  left join {{ ref('totals_by_hour') }} using (time_key)
  where is_covered and hour is not null
  group by day_of_week, day_name, hour
),

answer as (
  select
    day_of_week,
    day_name,
    hour,
    days_covered,
    crashes,
    round(crashes::numeric / days_covered, 3) as crashes_per_day,
    {%- for name, side in {'low': -1, 'high': 1}.items() %}
    {{ rounded(poisson_limit('crashes / dispersion', side) ~ ' * dispersion / days_covered', 3) }} as crashes_per_day_{{ name }},
    {%- endfor %}
    rank() over (order by crashes::numeric / days_covered desc) as rank,
    crashes_at_exact_midnight,
    coalesce({{ midnight_note() }}, case when days_covered < 4 then 'Not enough data to rely on: under four such days' end) as note
  from cells
)

{{ answer_or_note(
  [
    'day_of_week', 'day_name', 'hour', 'days_covered', 'crashes',
    'crashes_per_day', 'crashes_per_day_low', 'crashes_per_day_high', 'rank', 'crashes_at_exact_midnight'
  ],
  "'The crash files cover no whole day. " ~ how_to_get_crashes() ~ "'"
) }}
order by day_of_week, hour
