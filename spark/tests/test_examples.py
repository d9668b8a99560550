"""The worked examples, from an exported notebook. Their data has NULLs, which must not count."""

import math

import pytest
from cluster import FIXTURES, Export, nearly, notebook_query

DATA = {"data": FIXTURES / "data.csv", "employees": FIXTURES / "employees.jsonl"}


@pytest.fixture(scope="module")
def export(spark, tmp_path_factory):
    return Export(FIXTURES / "examples.md", tmp_path_factory.mktemp("examples"), **DATA).run(spark)


@pytest.mark.parametrize(
    ("cell", "rows"),
    [
        ("medians", [(1, 15, 15, 15), (2, 35, 35, 35)]),
        ("merged", [(1, 15, 19, 10), (2, 35, 39, 30)]),
        ("salaries", [(3750, 3750)]),
        ("longest", [(5,)]),
        ("shouted", [("HELLO",), ("WORLD",), ("SPARK",), (None,)]),
        ("distance", [(math.sqrt(8),)]),
    ],
)
def test_answers(export, cell, rows):
    assert [tuple(row.values()) for row in export.rows(cell)] == rows


def test_correlation_is_duckdbs(export):
    sql = "SELECT corr(batch, value) AS older, corr(batch, value) AS stable FROM data"
    assert export.rows("correlation") == nearly(notebook_query(sql, **DATA))


def test_group_by_cell(export):
    first, second = export.rows("form")
    del first["digest"]
    assert first == {
        "key": 1,
        "row_count": 2,
        "p50": 15,
        "p90": 19,
        "myAverage_value": 15,
        "count_distinct_batch": 2,
    }
    assert second["p50"] == 35
