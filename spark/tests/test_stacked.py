"""Tables of several files, read by the --data arguments that the export prints."""

import dataclasses
import json
import shlex

import pytest
from cluster import Export, foldbook, notebook_query, write_notebook
from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException

TOTALS = "SELECT shop, count(*) AS n, sum(sold) AS sold FROM sales GROUP BY shop ORDER BY shop"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Where the data lies, and the command runs."""
    (tmp_path / "data").mkdir()
    monkeypatch.chdir(tmp_path / "data")
    return tmp_path / "data"


@pytest.fixture
def run_as_printed(spark, tmp_path, folder):
    """Exports a notebook whose table is at `paths`, and runs its job."""

    def run(files, paths=None, options=None):
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text)
        notebook = write_notebook(tmp_path, {"totals": TOTALS})
        source = {"table": "sales", "files": ["sales"], "options": options or {}}
        header = f"foldbook: 1\ndata: [{json.dumps(source)}]"
        notebook.write_text(notebook.read_text().replace("foldbook: 1", header))
        export = Export(notebook, tmp_path, sales=paths or list(files))
        words = shlex.split(export.printed.stdout)
        printed = [word.removeprefix("sales=") for word in words if word.startswith("sales=")]
        export.data = {"sales": [folder / path for path in printed]}
        return export.run(spark).rows("totals")

    return run


def test_every_file_is_read_whatever_the_order_of_its_columns(run_as_printed):
    files = {
        "jan.csv": "shop;sold;returned\n007;1;100\n12;2;200\n",
        "empty.csv": "",
        "feb 2.csv": "returned;shop;sold\n300;007;10\n",
        "2/jan.csv": "sold;returned;shop\n20;400;12\nNA;500;12\n",
    }
    rows = run_as_printed(files, options={"columns": {"sold": {"type": "number"}}})
    assert rows == [{"shop": "007", "n": 2, "sold": 11}, {"shop": "12", "n": 3, "sold": 22}]
    assert rows == notebook_query(TOTALS, sales=list(files))


def test_a_file_of_json_may_lack_a_key(run_as_printed):
    files = {"a.jsonl": '{"shop":"x"}\n' * 2, "b.jsonl": '{"sold":5,"shop":"x"}\n' * 2}
    assert run_as_printed(files) == [{"shop": "x", "n": 4, "sold": 10}]


def test_files_of_parquet_may_differ_in_order_and_type(run_as_printed, spark, folder):
    rows = {"a": "'x' AS shop, 1 AS sold", "b": "2.5d AS sold, 'x' AS shop"}
    for name, columns in rows.items():
        spark.sql(f"SELECT {columns}").write.parquet(str(folder / name))
        next((folder / name).glob("part-*")).rename(folder / f"{name}.parquet")
    rows = run_as_printed({}, ["a.parquet", "b.parquet"])
    assert rows == [{"shop": "x", "n": 2, "sold": 3.5}]


def test_a_partitioned_folder_keeps_the_column_in_its_paths(run_as_printed):
    files = {"shop=1/part-0.csv": "sold,x\n1,a\n", "shop=2/part-0.csv": "sold,x\n5,b\n"}
    rows = run_as_printed(files, ["."])
    assert rows == [{"shop": 1, "n": 1, "sold": 1}, {"shop": 2, "n": 1, "sold": 5}]


@pytest.mark.parametrize(
    ("text", "options", "reason"),
    [
        (",shop,sold\n0,x,1\n1,x,2\n", {}, "a column without a name"),
        ("shop,sold,note\nx,1\nx,2,late\n", {}, "fewer fields on line 2"),
        ("shop,sold\nx,1 ms\nx,0.002 s\n", {"interpret": True}, "sold is interpreted"),
    ],
)
def test_a_csv_that_spark_cannot_read_is_asked_for_as_parquet(
    spark, tmp_path, folder, text, options, reason
):
    (folder / "sales.csv").write_text(text)
    notebook = write_notebook(tmp_path, {"totals": TOTALS})
    source = {"table": "sales", "files": ["sales.csv"], "options": options}
    header = f"foldbook: 1\ndata: [{json.dumps(source)}]"
    notebook.write_text(notebook.read_text().replace("foldbook: 1", header))
    export = Export(notebook, tmp_path, sales=folder / "sales.csv")
    assert reason in export.printed.stderr

    # Read as CSV, it stops the job.
    [table] = export.job.TABLES
    export.job.TABLES[0] = dataclasses.replace(table, format="csv")
    with pytest.raises((SystemExit, PySparkException, Py4JJavaError)):
        export.run(spark)

    export.job.TABLES[0] = table
    flags = ["--interpret"] if options else []
    foldbook("query", "FROM sales", "--data", "sales.csv", "--output", "sales.parquet", *flags)
    export.data = {"sales": folder / "sales.parquet"}
    assert export.run(spark, "--overwrite").rows("totals") == [{"shop": "x", "n": 2, "sold": 3}]
