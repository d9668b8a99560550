"""Users' TypeScript on the executors, against the same code in the notebook."""

import pytest
from cluster import FIXTURES, Export, nearly, notebook_query, write_notebook

FUNCTIONS = FIXTURES / "functions.ts"
CELLS = {
    "buffers": """SELECT i % 2 AS odd,
                    profile(i, (i % 7)::VARCHAR, DATE '2024-01-01' + (i % 40)::INT) AS profile
                  FROM range(3000) t(i) GROUP BY odd ORDER BY odd""",
    "nulls": """SELECT i % 2 AS odd, countNulls(nullif(i % 4, 0)) AS nulls,
                  myAverage(nullif(i % 4, 0)) AS mean
                FROM range(100) t(i) GROUP BY odd ORDER BY odd""",
    "arguments": """SELECT describeAll(1, 2.5, 1e0, 0.5::FLOAT, 'é😀', true, NULL, [1, NULL],
                      {a: [{b: DATE '2020-02-29'}]}, TIMESTAMP '1500-01-02 03:04:05.678',
                      tdigest_build(1)) AS described""",
    "results": """SELECT successor(9007199254740993) AS id, nextDay(DATE '1500-03-01') AS day,
                    initcap('a') AS ours, unsteady(1) AS one""",
    "gallery": """SELECT topK(i), topK(i, 1), binCounts(i, 400), approxDistinct(i),
                    stableVariance(i), weightedMean(i, i % 3), myAverage(DISTINCT i % 5),
                    myAverage(i) FILTER (WHERE i < 10) FROM range(1000) t(i)""",
    "many_groups": """SELECT sum(mean), sum(median), count(*) FROM (
                        SELECT myAverage(i) AS mean, tdigest_median(i) AS median
                        FROM range(30000) t(i) GROUP BY i % 5000)""",
    "as_key": """SELECT initcap((i % 2)::VARCHAR) AS key, count(*) AS n
                 FROM range(5) t(i) GROUP BY 1 ORDER BY 1""",
}


@pytest.fixture(scope="module")
def export(spark, tmp_path_factory):
    folder = tmp_path_factory.mktemp("functions")
    return Export(write_notebook(folder, CELLS, FUNCTIONS.read_text()), folder).run(spark)


@pytest.mark.parametrize("cell", CELLS)
def test_same_rows_as_the_notebook(export, cell):
    assert export.rows(cell) == nearly(notebook_query(CELLS[cell], "--functions", FUNCTIONS))


def answer(export, sql):
    return export.spark.sql(sql).first()[0]


def test_a_buffer_stays_live_and_crosses_once_for_each_partition(export):
    assert answer(export, "SELECT crossings(id) FROM range(0, 1000, 1, 3)") == [1000, 3]


def test_sparks_own_function_keeps_its_name(export):
    assert answer(export, "SELECT initcap('a') || foldbook_initcap('a')") == "A<a>"


def test_code_reaches_nothing_outside_its_interpreter(export):
    assert answer(export, "SELECT reachesOut()") == "undefined,undefined,undefined,undefined"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("picky(id)", r"picky failed in reduce \(line \d+; input 13\): unlucky"),
        ("unsteady(id)", "unsteady failed on its result.*Give the function an outputEncoder"),
        ("unshippable(id)", "while encoding its buffer.*give a bufferEncoder"),
        ("myAverage(id + 9007199254740993)", r"beyond 2\^53.*Encoders.long"),
        ("successor('one')", "does not fit Encoders.long"),
        ("describeAll(map(1, 2))", "cannot take a"),
        ("myAverage(id, id)", "myAverage takes 1 argument"),
    ],
)
def test_a_failure_names_its_cause(export, call, message):
    export.spark.conf.set("spark.sql.pyspark.jvmStacktrace.enabled", "true")
    with pytest.raises(Exception, match=message):
        export.spark.sql(f"SELECT {call} FROM range(200)").collect()
