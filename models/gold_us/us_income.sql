{{ config(alias='income', when_loaded='us_zip_income') }}

select
  zip,
  median_income,
  mean_income,
  population
from {{ source('staging', 'us_zip_income') }}
where is_current
