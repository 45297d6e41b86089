{% macro per_100k(amount, base) %}round(100000.0 * ({{ amount }}) / nullif({{ base }}, 0), 2){% endmacro %}
