"""Parquet that Spark reads otherwise than the notebook, and integers that it would overflow."""

import json
import shutil

import pytest
from cluster import ROOT, Export, foldbook, notebook_query, write_notebook

FILES = ROOT / "tests/ingest/fixtures"


def export_of(folder, sql, path):
    notebook = write_notebook(folder, {"answer": sql})
    header = f"foldbook: 1\ndata: [{json.dumps({'table': 't', 'files': ['t']})}]"
    notebook.write_text(notebook.read_text().replace("foldbook: 1", header))
    return Export(notebook, folder, t=path)


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("types/nanoseconds.parquet", "TIMESTAMP in nanoseconds in its column nanoseconds"),
        ("types/id.parquet", "UUID in its column id"),
        ("types/half.parquet", "FLOAT16 in its column half"),
        ("typed/repeated-names.parquet", "repeated column name"),
        ("typed/delta", "Delta table"),
    ],
)
def test_the_export_says_why_and_the_converted_file_agrees(spark, tmp_path, name, reason):
    sql = "SELECT * FROM t"
    export = export_of(tmp_path, sql, FILES / name)
    assert reason in export.printed.stderr
    with pytest.raises(BaseException, match="PARQUET_TYPE|COLUMN_ALREADY|Delta|in the notebook"):
        export.run(spark)

    converted = tmp_path / "t.parquet"
    foldbook("query", sql, "--data", f"t={FILES / name}", "--output", converted)
    export.data = {"t": converted}
    assert export.run(spark, "--overwrite").rows("answer") == notebook_query(sql, t=FILES / name)


def test_durations_are_the_same_numbers(spark, tmp_path):
    export = export_of(tmp_path, "SELECT max(took) AS m FROM t", FILES / "typed/durations.parquet")
    assert "as Parquet" not in export.printed.stderr
    assert export.run(spark).rows("answer") == [{"m": 2500}]


def test_escaped_keys_are_decoded_in_a_folder(spark, tmp_path):
    path = shutil.copytree(FILES / "typed/by-city", tmp_path / "by-city")
    export = export_of(tmp_path, "SELECT city, sum(ms) AS s FROM t GROUP BY 1 ORDER BY s", path)
    rows = export.run(spark).rows("answer")
    assert rows == [{"city": "São Paulo", "s": 4}, {"city": "北京", "s": 6}]


def test_days_years_lengths_and_ranks_do_not_overflow(spark, tmp_path):
    (tmp_path / "t.csv").write_text("day,name\n2024-01-01,abc\n")
    sql = """SELECT (day - DATE '1900-01-01') * 86400 AS seconds, year(day) * 100000000 AS stamp,
        length(name) * 2000000000 AS size,
        rank() OVER (ORDER BY day) + 2147483647 AS place FROM t"""
    assert export_of(tmp_path, sql, tmp_path / "t.csv").run(spark).rows("answer") == [
        {"seconds": 45290 * 86400, "stamp": 2024 * 10**8, "size": 6 * 10**9, "place": 2**31}
    ]
