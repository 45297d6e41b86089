{{ config(
  alias='weather',
  materialized='incremental',
  unique_key='record_id',
  follows={'boston_weather': 'record_id'},
  indexes=[{'columns': ['date']}]
) }}

select
  {{ boston_calendar("observed_at at time zone 'America/New_York'") }},
  *,
  null::numeric as precipitation_mm,
  true as is_from_feed,
  {{ weather_categories() }}
from {{ ref('boston_weather') }}
