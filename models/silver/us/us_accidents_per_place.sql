select
  state,
  city,
  zipcode,
  {{ us_accident_counts() }}
from {{ ref('us_accidents') }}
group by state, city, zipcode
