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


class JavaClass:
    """A class of one release, loaded apart from our JAR's copy and from the other release."""

    def __init__(self, spark, version, name):
        self.java, self.gateway = spark._jvm.java, spark.sparkContext._gateway
        jar = self.java.io.File(str(SPARK / f"target/peers/t-digest-{version}.jar")).toURI().toURL()
        self.loader = self.java.net.URLClassLoader(self.array(self.java.net.URL, [jar]), None)
        self.loaded = self.loader.loadClass(f"com.tdunning.math.stats.{name}")

    def array(self, kind, items):
        array = self.gateway.new_array(kind, len(items))
        for index, item in enumerate(items):
            array[index] = item
        return array

    def call(self, target, name, *typed_arguments):
        """By reflection, because Py4J takes two classes of one name for the same."""
        types = self.array(self.java.lang.Class, [kind for kind, _ in typed_arguments])
        arguments = self.array(self.java.lang.Object, [value for _, value in typed_arguments])
        return self.loaded.getMethod(name, types).invoke(target, arguments)

    def read(self, data):
        buffer = self.java.nio.ByteBuffer.wrap(bytes(data))
        return self.call(None, "fromBytes", (self.loader.loadClass("java.nio.ByteBuffer"), buffer))

    def merge(self, digest, other):
        self.call(digest, "add", (self.loader.loadClass("com.tdunning.math.stats.TDigest"), other))

    def count_and_median(self, digest):
        return self.call(digest, "size"), self.call(
            digest, "quantile", (self.java.lang.Double.TYPE, 0.5)
        )


@pytest.mark.parametrize("version", ["3.2", "3.3"])
@pytest.mark.parametrize(
    ("layout", "name"), [("avl", "AVLTreeDigest"), ("merging", "MergingDigest")]
)
@pytest.mark.parametrize("writer", ["notebook", "spark"])
def test_java_reads_and_merges_them(spark, saved, version, layout, name, writer):
    java = JavaClass(spark, version, name)
    written = layout if writer == "notebook" else f"tdigest_bytes(avl, '{layout}')"
    rows = saved.selectExpr("kind", f"{written} AS digest").collect()
    for kind, median, slack in [("spread", 29999.5, 600), ("ties", 2, 0.5)]:
        whole, *others = [java.read(row.digest) for row in rows if row.kind == kind]
        assert java.count_and_median(whole) == (20000, pytest.approx(median, abs=slack))
        for other in others:
            java.merge(whole, other)
        # Java compresses as it merges, and 3.3's MergingDigest is then over 1% off at the median.
        merged_slack = 2 * slack if kind == "spread" else slack
        assert java.count_and_median(whole) == (60000, pytest.approx(median, abs=merged_slack))
