{%- set follows = {} %}
{%- do follows.update({'boston_weather': 'observed_at'} if loaded('boston_weather') else {}) %}
{%- do follows.update({'boston_nearby_weather': 'observed_at'} if has_weather() else {}) %}
{{ config(
  alias='weather',
  materialized='incremental',
  unique_key='observed_at',
  follows=follows,
  indexes=[{'columns': ['date']}, {'columns': ['observed_at']}],
  when_loaded=boston_feeds() if has_weather() else 'boston_weather'
) }}

{%- set is_same_report -%}
  (feed.observed_at, {{ station_id('feed.station') }}, {{ report_type('feed.report_type') }})
    = (files.observed_at, {{ station_id('files.station') }}, files.report_type)
{%- endset %}

with reports as (
  {%- if not has_weather() %}
  select *, null::numeric as precipitation_mm, null::boolean as has_precipitation, true as is_from_feed
  from {{ ref('boston_weather') }}
  {%- elif not loaded('boston_weather') %}
  select *, false as is_from_feed
  from {{ ref('boston_nearby_weather') }}
  {%- else %}
  -- A report that came both ways counts once, and takes from the file what the feed lacks.
  select feed.*, files.precipitation_mm, files.has_precipitation, true as is_from_feed
  from {{ ref('boston_weather') }} as feed
  left join {{ ref('boston_nearby_weather') }} as files on {{ is_same_report }}
  union all
  select *, false
  from {{ ref('boston_nearby_weather') }} as files
  where not exists (select from {{ ref('boston_weather') }} as feed where {{ is_same_report }})
  {%- endif %}
)

select
  {{ boston_calendar("observed_at at time zone 'America/New_York'") }},
  *,
  {{ weather_categories() }}
from reports
