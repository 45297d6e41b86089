{{ config(materialized='view', when_loaded='us_accidents') }}

{{ current_us_accidents() }}
