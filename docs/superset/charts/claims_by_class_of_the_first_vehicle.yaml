slice_name: Claims by class of the first vehicle
viz_type: table
params:
  viz_type: table
  query_mode: aggregate
  groupby: [vehicle_class, claims_basis]
  metrics: [Claims, Average claim, Total]
  timeseries_limit_metric: Claims
  order_desc: true
  row_limit: 100
uuid: d86f368d-4f49-54a2-9947-21431c146046
dataset_uuid: 99d8c58c-76b6-5cc5-8dbf-60b216a69e67
version: 1.0.0
