import os
import re
import sys

from pyspark.sql import SparkSession
from shared import BRONZE_COLUMNS, STATEMENTS

crashes, out = sys.argv[1:]
os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
spark = (
    SparkSession.builder.master("local[*]")
    .config("spark.driver.memory", "4g")
    # The default of 200 is meant for a cluster.
    .config("spark.sql.shuffle.partitions", 2 * os.cpu_count())
    .config("spark.ui.enabled", False)
    .getOrCreate()
)


def save(name, rows):
    rows.write.parquet(f"{out}/{name}")
    spark.read.parquet(f"{out}/{name}").createOrReplaceTempView(name)


save("bronze", spark.read.csv(crashes, header=True, schema=", ".join(f"{name} string" for name in BRONZE_COLUMNS)))
for statement in STATEMENTS:
    if table := re.match(r"create table (\w+) as\s(.*)", statement, re.S):
        save(table[1], spark.sql(table[2]))
    else:
        spark.sql(statement).collect()
spark.stop()
