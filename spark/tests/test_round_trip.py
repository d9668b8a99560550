"""Digests that the notebook saved, on Spark and in the unmodified Java library."""

import pytest
from cluster import SPARK, foldbook, notebook_query

# Three parts of the numbers 0 to 59,999, and three of the same few values over and over.
SAVED = """SELECT kind, part, tdigest_build(x) AS avl,
             tdigest_bytes(tdigest_build(x), 'merging') AS merging,
             get_quantile(tdigest_build(x), 0.9) AS p90
           FROM (SELECT 'spread' AS kind, i % 3 AS part, i AS x FROM range(60000) t(i)
                 UNION ALL SELECT 'ties', i % 3, i % 5 FROM range(60000) t(i))
           GROUP BY ALL"""


@pytest.fixture(scope="module")
def saved(spark, tmp_path_factory):
    path = tmp_path_factory.mktemp("saved") / "saved.parquet"
    foldbook("query", SAVED, "--output", path)
    return spark.read.parquet(str(path))


def test_there_and_back(spark, saved, tmp_path):
    assert (
        saved.where("get_quantile(avl, 0.9) = p90 AND get_quantile(merging, 0.9) = p90").count()
        == 6
    )
    merged = spark.sql(
        """SELECT kind, tdigest_merge(avl) AS digest,
             get_quantile(tdigest_merge(merging), 0.5) AS median
           FROM {saved} GROUP BY kind""",
        saved=saved,
    )
    merged.coalesce(1).write.parquet(str(tmp_path / "merged"))
    [part] = (tmp_path / "merged").glob("*.parquet")
    spread, ties = notebook_query(
        """SELECT tdigest_count(digest) AS count, median, get_quantile(digest, 0.5) AS here
           FROM merged ORDER BY kind""",
        merged=part,
    )
    assert ties == {"count": 60000, "median": 2, "here": 2}
    assert spread == pytest.approx({"count": 60000, "median": 29999.5, "here": 29999.5}, abs=30)


def java_reader(spark, version, name):
    """`fromBytes` of one class in one release, loaded apart from the copy in our JAR."""
    java, gateway = spark._jvm.java, spark.sparkContext._gateway

    def array(kind, item):
        items = gateway.new_array(kind, 1)
        items[0] = item
        return items

    jar = java.io.File(str(SPARK / f"target/peers/t-digest-{version}.jar")).toURI().toURL()
    loader = java.net.URLClassLoader(array(java.net.URL, jar), None)
    parameters = array(java.lang.Class, java.lang.Class.forName("java.nio.ByteBuffer"))
    method = loader.loadClass(f"com.tdunning.math.stats.{name}").getMethod("fromBytes", parameters)
    return lambda data: method.invoke(
        None, array(java.lang.Object, java.nio.ByteBuffer.wrap(bytes(data)))
    )


@pytest.mark.parametrize("version", ["3.2", "3.3"])
@pytest.mark.parametrize(
    ("layout", "name"), [("avl", "AVLTreeDigest"), ("merging", "MergingDigest")]
)
@pytest.mark.parametrize("writer", ["notebook", "spark"])
def test_java_reads_and_merges_them(spark, saved, version, layout, name, writer):
    read = java_reader(spark, version, name)
    written = layout if writer == "notebook" else f"tdigest_bytes(avl, '{layout}')"
    rows = saved.selectExpr("kind", f"{written} AS digest").collect()
    for kind, largest, median in [
        ("spread", 59999, pytest.approx(29999.5, abs=600)),
        ("ties", 4, pytest.approx(2, abs=0.5)),
    ]:
        whole, *others = [read(row.digest) for row in rows if row.kind == kind]
        assert whole.size() == 20000
        assert whole.quantile(0.5) == median
        for other in others:
            whole.add(other)
        assert whole.size() == 60000
        assert whole.quantile(0.5) == median
        assert whole.getMax() == pytest.approx(largest, abs=3)
