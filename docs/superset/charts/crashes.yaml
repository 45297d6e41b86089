slice_name: Crashes
viz_type: big_number_total
params: { viz_type: big_number_total, metric: Crashes, y_axis_format: ",d" }
uuid: eda3d772-fd38-5e77-a900-66ff7695e371
dataset_uuid: 5b93c49a-df28-5e57-96dd-83bb294b0d54
version: 1.0.0
