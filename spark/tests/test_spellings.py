"""The answers that the unit tests hold Spark's spellings to are real Spark's."""

import json

import pytest
from cluster import FIXTURES, nearly, plain

RECORDED = json.loads((FIXTURES / "spellings.json").read_text())


@pytest.mark.parametrize("case", RECORDED["cases"], ids=lambda case: case["sql"][:60])
def test_recorded_answer(case, spark):
    if not spark.version.startswith("4"):
        pytest.skip("Spark 3 lacks some of these, and its size(NULL) is -1.")
    rows = spark.sql(f"{RECORDED['with']} {case['sql']}").collect()
    assert [plain(row) for row in rows] == nearly(case["rows"])
