slice_name: People injured
viz_type: big_number_total
params: { viz_type: big_number_total, metric: Injured, y_axis_format: ",d" }
uuid: ff53a355-33c4-58d4-8177-82248f48c08b
dataset_uuid: 5b93c49a-df28-5e57-96dd-83bb294b0d54
version: 1.0.0
