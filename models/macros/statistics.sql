{# Every interval is a 95% one. `side` is -1 for its lower limit and 1 for its upper. #}

{% macro rounded(value, digits) %}round(({{ value }})::numeric, {{ digits }}){% endmacro %}

{# Student's t. From three degrees of freedom on, the series is within 1% of it. #}
{% macro t_95(freedom) -%}
  case {{ freedom }}
    when 1 then 12.706
    when 2 then 4.303
    else 1.96 + (2.372 + (2.823 + 2.556 / ({{ freedom }})::float8) / ({{ freedom }})) / ({{ freedom }})
  end
{%- endmacro %}

{# A limit of the gamma distribution with this shape and a scale of 1, by Wilson and Hilferty. #}
{% macro gamma_limit(shape, side) -%}
  {%- set k = 'nullif(' ~ shape ~ ', 0)::float8' -%}
  (({{ shape }}) * greatest(1 - 1 / (9 * {{ k }}) + {{ side }} * 1.96 / (3 * sqrt({{ k }})), 0) ^ 3)
{%- endmacro %}

{# A limit of the mean behind a Poisson count. #}
{% macro poisson_limit(count, side) -%}
  {{ gamma_limit(count ~ (' + 1' if side > 0 else ''), side) }}
{%- endmacro %}

{# Wilson's limit of a share, in percent. #}
{% macro percent_limit(part, whole, side) -%}
  {%- set n = 'nullif(' ~ whole ~ ', 0)::float8' -%}
  {{ rounded('100 * (' ~ part ~ ' + 1.9208 + ' ~ side ~ ' * 1.96 * sqrt(' ~ part ~ ' * (1 - ' ~ part ~ ' / ' ~ n ~ ') + 0.9604)) / ('
    ~ n ~ ' + 3.8416)', 1) }}
{%- endmacro %}
