"""The exported script on data other than the notebook's, and with wrong arguments."""

import pytest
from cluster import Export, write_notebook

TABLE = "my table"
CELL = "_total/../é `x`"


@pytest.fixture(scope="module")
def export(tmp_path_factory):
    folder = tmp_path_factory.mktemp("job")
    sample = folder / "sample.csv"
    sample.write_text("n;a.b;day\n1;x;2024-01-01\n2;y;2024-01-02\n")
    cells = {CELL: f'SELECT sum(n) AS total, max("a.b") AS last, min(day) AS first FROM "{TABLE}"'}
    return Export(write_notebook(folder, cells), folder, **{TABLE: sample})


@pytest.fixture
def run_on(spark, export, tmp_path):
    def run(data, *flags):
        if isinstance(data, str):
            (tmp_path / "data.csv").write_text(data)
        export.data = {TABLE: tmp_path / "data.csv" if isinstance(data, str) else data}
        export.output = tmp_path / "output"
        [folder] = export.run(spark, *flags).output.iterdir()
        return export.rows(folder.name)

    return run


def test_columns_are_found_by_name(run_on):
    text = "\ufeffday;extra;A.B; n\r\n2024-05-06;;z;40\r\nNA;;z; 2 \r\n"
    assert run_on(text) == [{"total": 42, "last": "z", "first": "2024-05-06"}]


def test_parquet_stands_in_for_csv(spark, run_on, tmp_path):
    spark.sql("SELECT 7 AS n, 'q' AS `a.b`, date'2020-01-01' AS day").write.parquet(
        str(tmp_path / "in")
    )
    assert run_on(tmp_path / "in") == [{"total": 7, "last": "q", "first": "2020-01-01"}]


def test_a_fraction_is_not_cut_to_the_samples_integer(spark, run_on, tmp_path):
    spark.sql("SELECT 7.5d AS n, 'q' AS `a.b`, date'2020-01-01' AS day").write.parquet(
        str(tmp_path / "in")
    )
    with pytest.raises(SystemExit, match="is double here and bigint in the notebook"):
        run_on(tmp_path / "in")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("n;day\n1;2024-01-01\n", "has no column a.b"),
        ("n;a.b;day\n1.5;x;2024-01-01\n", "'1.5'.*cannot be cast"),
        ("n;a.b;day\n1;x;2024-01-01 10:00\n", "is no date"),
        ("n;a.b;day\n1;x;2024-01-01;surplus\n", "MALFORMED"),
    ],
)
def test_data_that_does_not_fit_stops_the_job(run_on, text, message):
    with pytest.raises(BaseException, match=message):
        run_on(text)


def test_results_are_replaced_only_on_request(run_on):
    run_on("n;a.b;day\n1;x;2024-01-01\n")
    with pytest.raises(Exception, match="already exists"):
        run_on("n;a.b;day\n2;x;2024-01-01\n")
    assert run_on("n;a.b;day\n3;x;2024-01-01\n", "--overwrite", f"--only={CELL}")[0]["total"] == 3


def test_a_missing_table_is_asked_for(export, capsys):
    with pytest.raises(SystemExit):
        export.job.parse(["--output", "results"])
    assert f"add --data {TABLE}=PATH" in capsys.readouterr().err


def test_functions_from_a_later_release_are_refused(spark):
    register = spark._jvm.foldbook.spark.Bundle.register
    with pytest.raises(Exception, match="newer than the JAR"):
        register(spark._jsparkSession, "globalThis.foldbook = { version: 2 }")
