{{ config(when_loaded=weather_sources()) }}

{%- for name in loaded_among(weather_sources()) %}
{%- set model = weather_decoder(name) %}
{{ 'union all' if not loop.first }}
select '{{ model }}' as measure, staged, superseded, published, unexplained
from ({{ reconcile(name, ref(model), {'reports': ['count(*)', 'count(*)']}) }}) as reports
{%- endfor %}
