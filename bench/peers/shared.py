import re
from pathlib import Path

HERE = Path(__file__).parent
BRONZE_COLUMNS = re.findall(r"(\w+) text", (HERE / "copy.sql").read_text())
STATEMENTS = [text.strip() for text in re.sub(r"--.*", "", (HERE / "models.sql").read_text()).split(";") if text.strip()]
