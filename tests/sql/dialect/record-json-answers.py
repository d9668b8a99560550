"""Records native DuckDB's answer to each line of fixtures/json.sql; null stands for an error.

    pip install duckdb==1.4.3 && python tests/sql/dialect/record-json-answers.py
"""

import json
from pathlib import Path

import duckdb

fixtures = Path(__file__).parent / "fixtures"
connection = duckdb.connect()


def answer(sql):
    try:
        return connection.execute(sql).fetchall()
    except duckdb.Error:
        return None


answers = [json.dumps(answer(sql)) for sql in (fixtures / "json.sql").read_text().splitlines()]
(fixtures / "json-answers.jsonl").write_text("\n".join(answers) + "\n")
