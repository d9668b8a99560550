"""Three million real flights, by the very spark-submit line that the export prints."""

import shlex
import subprocess

import pytest
from cluster import FIXTURES, FLIGHTS, FOR_TESTS, JAR, MASTER, SETTINGS, Export, notebook_query
from pyspark.sql import functions as f

EXACT = {
    "by_origin": """SELECT origin, count(*) AS row_count, sum(delay) AS sum_delay,
        min(delay) AS min_delay, max(delay) AS max_delay, avg(delay) AS avg_delay,
        median(delay) AS median_delay, myAverage(delay) AS myAverage_delay
        FROM flights GROUP BY 1 ORDER BY 1""",
    "by_week": """SELECT date_trunc('week', date)::DATE AS date_week, count(*) AS row_count,
        count(DISTINCT destination) AS count_distinct_destination, sum(distance) AS sum_distance
        FROM flights GROUP BY 1 ORDER BY 1""",
}


@pytest.fixture(scope="module")
def export(spark, tmp_path_factory):
    folder = tmp_path_factory.mktemp("flights")
    export = Export(FIXTURES / "flights.md", folder, flights=FLIGHTS)
    (export.folder / FLIGHTS.name).symlink_to(FLIGHTS)
    (export.folder / "jar/target").mkdir()
    (export.folder / "jar/target/foldbook-spark-4.jar").symlink_to(JAR)

    _build, submit = export.printed.stdout.split("\n", 1)
    settings = [f"--conf={key}={value}" for key, value in {**SETTINGS, **FOR_TESTS}.items()]
    cluster = shlex.join(["--master", MASTER, *settings])
    line = submit.replace("spark-submit", f"spark-submit {cluster}", 1)
    done = subprocess.run(line, shell=True, cwd=export.folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr[-3000:]
    export.spark, export.output = spark, export.folder / "results"
    return export


@pytest.mark.parametrize("cell", EXACT)
def test_exact_aggregates_equal_the_notebooks(export, cell):
    expected = notebook_query(EXACT[cell], flights=FLIGHTS)
    assert sum(row["row_count"] for row in expected) == 3_000_000
    assert [{name: row[name] for name in expected[0]} for row in export.rows(cell)] == expected


@pytest.fixture(scope="module")
def outliers(spark):
    """Finds the estimates that are more than 0.5% in rank from Spark's own `percentile`."""
    shares = {"p50": 0.5, "p90": 0.9, "p99": 0.99}
    ends = [f.percentile("delay", [q - 0.005, q + 0.005]).alias(name) for name, q in shares.items()]
    bounds = spark.read.parquet(str(FLIGHTS)).groupBy("origin").agg(*ends).collect()
    allowed = {row.origin: row for row in bounds}

    def among(rows):
        assert len(rows) == len(allowed) > 200
        found = [
            (row["origin"], row[name], *allowed[row["origin"]][name])
            for row in rows
            for name in shares
        ]
        return [(origin, x, low, high) for origin, x, low, high in found if not low <= x <= high]

    return among


def test_digest_percentiles_are_within_half_a_percent_in_rank(export, outliers):
    assert outliers(export.rows("by_origin")) == []


def test_so_are_those_of_a_digest_for_each_week_merged(spark, outliers):
    weeks = (
        "SELECT origin, tdigest_build(delay) AS d FROM {flights} GROUP BY origin, weekofyear(date)"
    )
    sql = f"""SELECT origin, get_quantile(d, 0.5) AS p50, get_quantile(d, 0.9) AS p90,
                get_quantile(d, 0.99) AS p99
              FROM (SELECT origin, tdigest_merge(d) AS d FROM ({weeks}) GROUP BY origin)"""
    assert outliers(spark.sql(sql, flights=spark.read.parquet(str(FLIGHTS))).collect()) == []


def test_sparks_digests_open_and_merge_in_the_notebook(export, spark):
    parts = [flag for part in export.parts("by_origin") for flag in ("--data", f"saved={part}")]
    same = """SELECT count(*) AS origins,
                bool_and(get_quantile(digest, [0.5, 0.9, 0.99]) = [p50, p90, p99]) AS same,
                tdigest_count(tdigest_merge(digest)) AS flights,
                get_quantile(tdigest_merge(digest), 0.9) AS p90_of_all
              FROM saved"""
    [found] = notebook_query(same, *parts)
    low, high = (
        spark.read.parquet(str(FLIGHTS)).select(f.percentile("delay", [0.895, 0.905])).first()[0]
    )
    assert low <= found.pop("p90_of_all") <= high
    assert found == {"origins": len(export.rows("by_origin")), "same": True, "flights": 3_000_000}
