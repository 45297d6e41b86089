import sys

import duckdb
from shared import BRONZE_COLUMNS, STATEMENTS

crashes, out = sys.argv[1:]
database = duckdb.connect(f"{out}/warehouse.duckdb")
database.execute(
    "create table bronze as from read_csv(?, header = true, all_varchar = true, names = ?)", [crashes, BRONZE_COLUMNS]
)
for statement in STATEMENTS:
    database.execute(statement).fetchall()
database.close()
