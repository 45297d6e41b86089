slice_name: Most common first factors
viz_type: table
params:
  viz_type: table
  query_mode: aggregate
  groupby: [contributing_factor]
  metrics: [Crashes, Injured]
  timeseries_limit_metric: Crashes
  order_desc: true
  row_limit: 100
uuid: 61e4ab7e-98fb-5f7f-84a0-179ddaca08f5
dataset_uuid: 5b93c49a-df28-5e57-96dd-83bb294b0d54
version: 1.0.0
