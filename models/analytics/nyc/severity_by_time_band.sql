with bands as (
  select
    time_category,
    {{ crash_totals() }},
    sum(casualty_crashes)::bigint as casualty_crashes,
    sum(fatal_crashes)::bigint as fatal_crashes,
    sum(persons_injured_in_fatal_crashes)::bigint as injured_in_fatal
  from {{ ref('totals_by_hour') }}
  join {{ ref('dim_time') }} using (time_key)
  group by time_category
)

select
  time_category,
  severities.*,
  {{ percent('severities.crashes', 'bands.crashes') }} as percent_of_time_band
from bands
cross join lateral (
  values
    ('Fatal', fatal_crashes, injured_in_fatal, persons_killed),
    ('Injury', casualty_crashes - fatal_crashes, persons_injured - injured_in_fatal, 0),
    ('Property Damage Only', crashes - casualty_crashes, 0, 0)
) as severities (severity_category, crashes, persons_injured, persons_killed)
where severities.crashes > 0
order by time_category, severity_category
