{# One row for each `spelling` in `spellings`, with the street's standard name: EAST 59TH STREET becomes E 59 ST. #}
{% macro standard_streets(spellings) -%}
  with tidied as (
    select
      spelling,
      regexp_replace(translate({{ upper_case('spelling') }}, '-(),.''', '    '), '(?<=\d)(ST|ND|RD|TH)\M', '', 'g') as name
    from {{ spellings }}
  ),

  respaced as (
    select
      spelling,
      regexp_replace(regexp_replace(name, '^([NSEW])(\d)', '\1 \2'), '\m(MC|MAC|DE|LA) +', '\1', 'g') as name
    from tidied
  ),

  reworded as (
    select
      spelling,
      string_agg(coalesce(words.standard_word, part.word), ' ' order by part.position) as name
    from respaced
    cross join unnest(string_to_array(name, ' ')) with ordinality as part (word, position)
    left join {{ ref('street_words') }} as words on words.word = part.word
    where part.word <> ''
    group by spelling
  )

  select
    spelling,
    coalesce(aliases.street, name) as street,
    coalesce(aliases.street, name) ~ {{ limited_access_pattern() }} as is_highway
  from reworded
  left join {{ ref('street_aliases') }} as aliases on aliases.alias = name
{%- endmacro %}

{# Most of the city's parkways and highways are ordinary streets, so the limited-access ones are named. #}
{% macro limited_access_pattern() -%}
  ('^(?!.*(SERVICE|HARDING))(.*\m(EXPY|THRUWAY|RAMP)\M|.+ (BRIDGE|TUNNEL)\M(?! (ST|PLZ|RD|AVE))|(FDR|HARLEM RIVER) DR'
    || '|(BELT|BRONX RIVER|CROSS ISLAND|GRAND CENTRAL|HENRY HUDSON|HUTCHINSON RIVER|JACKIE ROBINSON|KOREAN WAR \w+) PKWY)')
{%- endmacro %}
