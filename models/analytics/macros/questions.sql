{# The columns of an analysis that has nothing to show, as nulls. `types` maps each name to its type. #}
{% macro null_columns(types) -%}
  {%- for name, type in types.items() %}null::{{ type }} as {{ name }}{{ ', ' if not loop.last }}{% endfor -%}
{%- endmacro %}

{% macro simulated_claims_note() -%}
  {{ 'null' if loaded('claims') else "'Claims are simulated, and depend on casualties alone.'" }}
{%- endmacro %}

{% macro how_to_get_crashes() %}{{ publisher_setting('how_to_get_crashes', 'Load more crashes with "roadsafe build FILE".') }}{% endmacro %}
