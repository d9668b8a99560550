"""The JAR's digest functions, with no export: one setting gives them to any session."""

import json
import math
import re

import pytest
from cluster import ROOT, notebook_query, plain

JAVA_DIGESTS = ROOT / "tests/sketch/tdigest/fixtures/java-digests.jsonl"
DATA = "VALUES (1, 10), (1, 20), (1, NULL), (2, 30), (2, 40), (3, NULL) AS data(key, value)"


def rows(spark, sql):
    return [tuple(row) for row in spark.sql(sql).collect()]


def test_executors_are_other_processes(spark):
    pid = "reflect('java.lang.System', 'getProperty', 'sun.java.command')"
    assert "ExecutorBackend" in rows(spark, f"SELECT {pid} FROM range(1)")[0][0]


def test_the_example_in_the_manual(spark):
    [example] = re.findall(r"```python\n(.*?)```", (ROOT / "docs/spark.md").read_text(), re.S)
    names = {"spark": spark}
    exec(example, names)
    assert [tuple(row) for row in names["by_key"].collect()] == [(1, 15, 19), (2, 35, 39)]
    assert names["overall"].first()[0] == 25


def test_a_null_is_skipped_and_never_folded_as_zero(spark):
    found = rows(
        spark,
        f"""SELECT key, tdigest_median(value), tdigest_count(tdigest_build(value)),
              get_quantile(tdigest_build(value), 0)
            FROM {DATA} GROUP BY key ORDER BY key""",
    )
    assert found == [(1, 15, 2, 10), (2, 35, 2, 30), (3, None, 0, None)]


def test_null_arguments_give_null(spark):
    sql = f"""SELECT get_quantile(NULL, 0.5), get_quantile(tdigest_build(value), NULL),
                tdigest_cdf(tdigest_build(value), NULL), tdigest_count(NULL),
                tdigest_centroids(NULL), tdigest_count(tdigest_merge(NULL)) FROM {DATA}"""
    assert rows(spark, sql) == [(None, None, None, None, None, 0)]


def test_nan_is_skipped_and_infinity_spoils_nothing(spark):
    sql = """SELECT tdigest_median(x), get_quantile(tdigest_build(x), 1)
             FROM VALUES (1d), (2d), (double('inf')), (double('nan')) AS t(x)"""
    assert rows(spark, sql) == [(2, math.inf)]


@pytest.mark.parametrize(("distinct", "rank_error"), [(50, 1e-12), (20000, 2e-3)])
def test_weights_count_as_repeated_rows(spark, distinct, rank_error):
    counted = f"""SELECT id % {distinct} + 1 AS x, nullif(id % 7, 3) * 1000000 AS n
                  FROM range(0, 60000, 1, 4)"""
    [(count, total, estimates, exact)] = rows(
        spark,
        f"""SELECT tdigest_count(tdigest_build(x, 100, n)), sum(n),
              get_quantile(tdigest_build(x, 100, n), array(0.3, 0.9)),
              percentile(x, array(0.3, 0.9), n) FROM ({counted})""",
    )
    assert count == total > 2**31
    assert estimates == pytest.approx(exact, abs=rank_error * distinct)


def test_the_median_as_a_java_udaf(spark):
    spark.udf.registerJavaUDAF("older_median", "foldbook.spark.digest.MedianUDAF")
    sql = f"SELECT older_median(value) FROM {DATA} GROUP BY key ORDER BY key"
    assert rows(spark, sql) == [(15,), (35,), (None,)]
    [(median,)] = rows(spark, "SELECT older_median(id) FROM range(0, 20001, 1, 4)")
    assert median == pytest.approx(10000, abs=20)


@pytest.mark.parametrize("compression", [1, 10, 100, 1000])
def test_many_distinct_values_with_a_heavy_tie(spark, compression):
    values = "SELECT if(id % 5 = 0, 1.5d, exp(randn(7))) AS x FROM range(0, 200000, 1, 4)"
    spark.sql(values).createOrReplaceTempView("skewed")
    [(centroids, count, estimates)] = rows(
        spark,
        f"""SELECT size(tdigest_centroids(d)), tdigest_count(d),
              get_quantile(d, array(0.1, 0.6, 0.99))
            FROM (SELECT tdigest_build(x, {compression}) AS d FROM skewed)""",
    )
    assert count == 200000
    assert centroids <= 2 * compression + 10
    if compression >= 100:
        low, tie, high = estimates
        shares = f"SELECT avg(int(x <= {low}d)), avg(int(x <= {high}d)) FROM skewed"
        assert rows(spark, shares)[0] == pytest.approx((0.1, 0.99), abs=0.001)
        assert tie == 1.5


@pytest.mark.parametrize("part", ["id % 500", "id div 2000"], ids=["alike", "apart"])
def test_many_digests_merge_accurately(spark, part):
    parts = f"SELECT tdigest_build(pow(id, 3) / 7) AS d FROM range(1000000) GROUP BY {part}"
    shares = [0.01, 0.25, 0.5, 0.9, 0.999]
    sql = f"SELECT get_quantile(tdigest_merge(d), array{tuple(shares)}) FROM ({parts})"
    ranks = [(7 * x) ** (1 / 3) / 1000000 for x in rows(spark, sql)[0][0]]
    assert ranks == pytest.approx(shares, abs=0.002)


def test_the_same_bytes_give_the_same_answers(spark, tmp_path):
    """To the last bit, for digests in all four layouts from both versions of Java's library."""
    digests = [json.loads(line) for line in JAVA_DIGESTS.read_text().splitlines()]
    path = tmp_path / "digests.jsonl"
    path.write_text(
        "".join(
            json.dumps({"i": i, "text": f"_{d['base64']}"}) + "\n" for i, d in enumerate(digests)
        )
    )
    spark.read.json(str(path)).createOrReplaceTempView("digests")
    sql = """SELECT get_quantile(d, array(0, 0.001, 0.1, 0.37, 0.5, 0.9, 0.999, 1)) AS quantiles,
               tdigest_cdf(d, 1.25) AS low, tdigest_cdf(d, 42) AS high, tdigest_count(d) AS n,
               tdigest_centroids(d) AS centroids
             FROM (SELECT i, {}(substring(text, 2)) AS d FROM digests) ORDER BY i"""
    on_spark = plain(spark.sql(sql.format("unbase64")).collect())
    assert len(on_spark) > 100
    assert on_spark == notebook_query(sql.format("from_base64"), digests=path)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("tdigest_median(string(value))", "is of type STRING, where the function takes a number"),
        ("tdigest_merge(value)", "where the function takes a digest"),
        ("tdigest_build(value, key)", "compression must be a constant"),
        ("tdigest_build(value, 0)", "compression must be from 1"),
        ("tdigest_build()", "takes 1 to 3"),
        ("tdigest_build(value, 100, -key)", "A weight is a count"),
        ("tdigest_build(value, 100, key / 2)", "A weight is a count"),
        ("tdigest_build(value, 100, 1e16)", "add up to"),
        ("get_quantile(tdigest_build(value), 90)", "The 90th percentile is 0.9"),
        ("tdigest_merge(binary('not a digest at all'))", "not a t-digest"),
        ("tdigest_count(substring(tdigest_build(value), 1, 40))", "cut short"),
        ("tdigest_bytes(tdigest_build(value), 'small')", "'avl' or 'merging'"),
    ],
)
def test_bad_input_is_named(spark, call, message):
    with pytest.raises(Exception, match=message):
        rows(spark, f"SELECT {call} FROM {DATA}")
