database_name: RoadSafe
sqlalchemy_uri: postgresql://roadsafe_reader:XXXXXXXXXX@127.0.0.1:5432/roadsafe
expose_in_sqllab: true
allow_dml: false
extra: {}
uuid: 8972d8e7-f8dd-5ffc-bc28-b051d6871c06
version: 1.0.0
