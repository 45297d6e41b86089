slice_name: People killed
viz_type: big_number_total
params: { viz_type: big_number_total, metric: Killed, y_axis_format: ",d" }
uuid: 8825d5bc-3c05-5ffe-a1b9-1713ec2f7853
dataset_uuid: 5b93c49a-df28-5e57-96dd-83bb294b0d54
version: 1.0.0
