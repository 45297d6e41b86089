{# A US station is 74486094789 in ISD, USW00094789 in GHCNh and WBAN:94789 in old LCD. All end in its WBAN number. #}
{% macro station_id(station) -%}
  case
    when {{ station }} ~ '^(WBAN:|USW000|[0-9A][0-9]{5})[0-9]{5}$' and right({{ station }}, 5) not in ('99999', '00000')
      then 'WBAN:' || right({{ station }}, 5)
    else {{ station }}
  end
{%- endmacro %}

{# FM15 becomes FM-15. #}
{% macro report_type(text) %}coalesce(replace(replace({{ text }}, 'FM-', 'FM'), 'FM', 'FM-'), 'unknown'){% endmacro %}

{# Null outside what the Earth has seen, which catches every spelling of a missing-value sentinel. #}
{% macro plausible(value, low, high) %}case when {{ value }} between {{ low }} and {{ high }} then {{ value }} end{% endmacro %}

{# The gravest weather in lists of METAR letters, automated codes (WMO table 4680) and manual codes (WMO table 4677).
   The tables differ: 65 is freezing rain from a machine, and heavy rain from a person. #}
{% macro present_weather(letters, automated, manual) -%}
  {%- set kinds = [
    ['hail', 'GR', '89|93|96', '89|90|96|99'],
    ['freezing rain', 'FZ(:8 [-+]?)?(RA|DZ)', '4[78]|5[4-6]|6[4-6]', '5[67]|6[67]'],
    ['snow', 'SN|SG|PL|GS', '4[56]|6[78]|7[0-8]|8[5-7]', '6[89]|7[0-9]|8[3-8]|9[34]'],
    ['rain', 'RA|DZ', '4[34]|5[0-378]|6[0-3]|8[1-4]', '5[0-589]|6[0-5]|8[0-2]|9[12]'],
    ['precipitation', 'UP', '4[0-2]|80|9[25]', '9[57]'],
    ['fog', '(?<!VC)FG', '3[0-5]', '4[1-9]'],
    ['haze', 'HZ|FU|DU', '0[45]', '0[4-6]']
  ] -%}
  case
    when concat({{ letters }}, {{ automated }}, {{ manual }}) = '' then null
    {%- for kind in kinds %}
    when {{ letters }} ~ '{{ kind[1] }}' or {{ automated }} ~ '{{ kind[2] }}' or {{ manual }} ~ '{{ kind[3] }}' then '{{ kind[0] }}'
    {%- endfor %}
  end
{%- endmacro %}

{# From cloud layers such as SCT:04 13 BKN:07 29. Cloudy is more than half covered. #}
{% macro is_cloudy(layers) -%}
  case when {{ layers }} ~ 'BKN|OVC|VV' then true when {{ layers }} ~ 'CLR|SKC|FEW|SCT' then false end
{%- endmacro %}

{# The codes in ISD's AW or MW groups that are not marked erroneous. #}
{% macro isd_weather_codes(groups) -%}
  concat_ws(' '{% for group in groups %}, case when right({{ group }}, 1) not in ('3', '7') then left({{ group }}, 2) end{% endfor %})
{%- endmacro %}

{# ISD's AU groups as METAR letters. Intensity 4 is weather in the vicinity, and not at the station. #}
{% macro isd_weather_letters(groups) -%}
  concat_ws(' '
  {%- for group in groups -%}
    , case when {{ group }} ~ '^[^4],.,[0-9]{2},[0-9],.*[^37]$' then concat(
      case when substr({{ group }}, 3, 1) = '8' then 'FZ' end,
      ('{DZ,RA,SN,SG,IC,PL,GR,GS,UP}'::text[])[substr({{ group }}, 5, 2)::integer],
      ' ',
      ('{BR,FG,FU,VA,DU,SA,HZ}'::text[])[substr({{ group }}, 8, 1)::integer]
    ) end
  {%- endfor -%}
  )
{%- endmacro %}

{# Null when erroneous (3 or 7), or when it failed one of GHCNh's own checks (a small letter). #}
{% macro ghcnh_value(value, quality) -%}
  case when coalesce({{ quality }}, '') collate "C" !~ '[37a-z]' then {{ value }}::numeric end
{%- endmacro %}

{# The number that an LCD value starts with, without markers such as s (suspect) and V (variable). #}
{% macro lcd_number(text) -%}
  case
    when {{ text }} ~ '^-?[0-9]+(\.[0-9]+)?$' then {{ text }}::numeric
    else replace(substring({{ text }} from '^-?[0-9]*[.,]?[0-9]+'), ',', '.')::numeric
  end
{%- endmacro %}

{% macro fahrenheit_to_celsius(degrees) %}(({{ degrees }} - 32) / 1.8){% endmacro %}

{# An Open-Meteo column in the unit that `factors` convert to. Null in a unit that they do not name. #}
{% macro open_meteo_value(column, default_unit, factors) -%}
  {{ column }}::numeric * case coalesce({{ column }}_unit, '{{ default_unit }}')
    {%- for unit, factor in factors.items() %} when '{{ unit }}' then {{ factor }}{% endfor %} end
{%- endmacro %}

{% macro open_meteo_celsius(column) -%}
  case when {{ column }}_unit like '%F' then {{ fahrenheit_to_celsius(column ~ '::numeric') }} else {{ column }}::numeric end
{%- endmacro %}
