with bands (income_band, lowest_income, next_income) as (
  values
    ('Under $30,000', 0, 30000),
    ('$30,000 to $44,999', 30000, 45000),
    ('$45,000 to $59,999', 45000, 60000),
    ('$60,000 to $79,999', 60000, 80000),
    ('$80,000 to $99,999', 80000, 100000),
    ('$100,000 and over', 100000, null)
),

zips as (
  {%- if loaded('us_zip_income') %}
  select zip as zipcode, population, income_band, lowest_income
  from {{ ref('us_income') }}
  join bands on median_income >= lowest_income and (median_income < next_income or next_income is null)
  {%- else %}
  select null::text as zipcode, null::integer as population, income_band, lowest_income from bands where false
  {%- endif %}
),

accidents_per_zip as (
  select
    zipcode,
    sum(accidents) as accidents,
    sum(severe_accidents) as severe_accidents
  from {{ ref('us_accidents_per_place') }}
  group by zipcode
),

-- A ZIP code without accidents still adds its residents to its band.
joined as (
  select
    income_band,
    lowest_income,
    population,
    coalesce(accidents, 0) as accidents,
    severe_accidents
  from accidents_per_zip
  full join zips using (zipcode)
)

select
  coalesce(income_band, 'Unknown') as income_band,
  lowest_income,
  {{ us_accident_totals() }},
  sum(population) as population,
  {{ per_100k('sum(accidents)', 'sum(population)') }} as accidents_per_100k_residents
from joined
group by income_band, lowest_income
order by lowest_income
