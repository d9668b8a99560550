"""Time zones and Spark's time functions: the notebook, the exported job and Spark itself agree."""

import json
import re

import pytest
from cluster import FIXTURES, ROOT, Export, nearly, notebook_query, write_notebook

ZONE = "Australia/Lord_Howe"
RECORDED = json.loads((ROOT / "tests/sql/time/fixtures/spark.json").read_text())
_, *parts = re.split(r"^-- (\w+)\n", (FIXTURES / "time.sql").read_text(), flags=re.M)
CELLS = dict(zip(parts[::2], parts[1::2]))


def test_the_recorded_answers_are_sparks(spark):
    spark = spark.newSession()
    spark.conf.set("spark.sql.session.timeZone", "UTC")
    for case in RECORDED:
        try:
            rows = spark.sql(case["sql"])
            texts = [
                f"CAST(`{n}` AS STRING)" if t == "timestamp" else f"`{n}`" for n, t in rows.dtypes
            ]
            found = [
                list(row) for row in (rows.selectExpr(*texts) if len(texts) > 1 else rows).collect()
            ]
        except Exception:
            found = None
        assert found == case["rows"], case["sql"]


@pytest.fixture(scope="module")
def export(spark, tmp_path_factory):
    folder = tmp_path_factory.mktemp("time")
    notebook = write_notebook(folder, CELLS)
    notebook.write_text(notebook.read_text().replace("foldbook: 1", f"foldbook: 1\nzone: {ZONE}"))
    return Export(notebook, folder).run(spark)


def test_the_job_gives_the_notebooks_rows(export):
    assert "Left out" not in export.printed.stderr
    names = [name for name in CELLS if name != "moments"]
    tables = [f"CREATE TABLE {name} AS {sql}" for name, sql in CELLS.items()]
    lists = ", ".join(f"(SELECT list({name}) FROM {name}) AS {name}" for name in names)
    [expected] = notebook_query(";\n".join([*tables, f"SELECT {lists}"]), "--time-zone", ZONE)
    for name in names:
        assert export.rows(name) == nearly(expected[name]), name
