{{ config(materialized='view', when_loaded=['yellow_trips', 'green_trips']) }}

{{ current_taxi_trips() }}
