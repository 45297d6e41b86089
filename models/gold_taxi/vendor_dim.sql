with codes as (
  select vendor_code from {{ ref('taxi_load_days') }}
  union
  select null
),

keyed as (
  select
    {{ vendor_key() }} as vendor_key,
    name,
    {{ upper_case('vendor_code') }} as code
  from codes
  left join {{ ref('taxi_vendors') }} as taxi_vendors on code = {{ upper_case('vendor_code') }}
)

select
  vendor_key,
  coalesce(min(name), 'Vendor ' || min(code), 'Unknown') as name
from keyed
group by vendor_key
