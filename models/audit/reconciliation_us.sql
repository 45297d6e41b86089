{{ config(when_loaded=['us_accidents', 'us_city_demographics', 'us_zip_income']) }}

{%- set subjects = {
  'us_accidents': ['us_accident', {'accidents': ['count(*)', 'count(*)']}],
  'us_city_demographics': ['us_demographics', {'city_race_rows': ['count(*)', 'sum(race_rows)']}],
  'us_zip_income': ['us_income', {
    'zip_codes': ['count(*)', 'count(*)'],
    'zip_code_residents': ['sum(population)', 'sum(population)']
  }]
} %}

{%- for source_name in loaded_among(subjects.keys()) %}
{{ 'union all' if not loop.first }}
({{ reconcile(source_name, ref(subjects[source_name][0]), subjects[source_name][1]) }})
{%- endfor %}
