{# Those of the named sources that have data. #}
{% macro loaded_among(source_names) -%}
  {%- set found = [] -%}
  {%- for name in source_names -%}
    {%- if loaded(name) %}{% do found.append(name) %}{% endif -%}
  {%- endfor -%}
  {{ return(found) }}
{%- endmacro %}
