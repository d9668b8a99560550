"""Users' TypeScript on the executors, against the same code in the notebook."""

import math
import subprocess

import pytest
from cluster import FIXTURES, ROOT, Export, nearly, notebook_query, write_notebook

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
    "maps": """SELECT i % 2 AS odd, lookUp(tally('k' || (i % 4)::VARCHAR), 'k1') AS ones
               FROM range(100) t(i) GROUP BY odd ORDER BY odd""",
    "ordered": """SELECT i, lastOf(i) OVER (PARTITION BY i % 2 ORDER BY -i
                    ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) AS last
                  FROM range(6) t(i) ORDER BY i""",
    "edges": """SELECT approxDistinct(t) AS times, maxLength('😀') AS length FROM (VALUES
                  (TIMESTAMP '2024-05-01 12:00:00'), (TIMESTAMP '2024-05-01 12:00:00.000001'),
                  (TIMESTAMP '2024-05-01 12:00:00.000002')) v(t)""",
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
    # And once more for the copy that finish is given.
    assert answer(export, "SELECT crossings(id) FROM range(0, 1000, 1, 3)") == [1000, 3 + 1]


# Eight partitions, of which only the last has rows: 70 to 79.
MOSTLY_EMPTY = "FROM range(0, 80, 1, 8) WHERE id >= 70"
ALL_EMPTY = "FROM range(0, 80, 1, 8) WHERE id % 100 > 90"


def test_empty_partitions_and_no_keys_change_no_lawful_answer(export):
    calls = "array(runningMean(id), myAverage(id), stableVariance(id))"
    assert answer(export, f"SELECT {calls} {MOSTLY_EMPTY}") == nearly([74.5, 74.5, 55 / 6])
    assert answer(export, f"SELECT {calls} {ALL_EMPTY}") == [None, None, None]


def test_spark_merges_empty_buffers_as_the_law_checker_says(export):
    assert math.isnan(answer(export, f"SELECT unguardedMean(id) {MOSTLY_EMPTY}"))
    command = ["node", ROOT / "dist/cli/foldbook.js", "check", FUNCTIONS]
    verdicts = subprocess.run(command, capture_output=True, text=True).stdout
    assert "runningMean keeps all 6 laws" in verdicts
    assert "unguardedMean breaks a law" in verdicts


def test_a_map_is_a_map_on_spark(export):
    assert answer(export, "SELECT tally(string(id % 2)) FROM range(5)") == {"0": 3, "1": 2}
    assert answer(export, "SELECT lookUp(map('a', 7), 'a')") == 7


def test_an_ordered_aggregate_with_no_window_stays_in_the_notebook(tmp_path):
    cells = {"last": "SELECT lastOf(i ORDER BY i) FROM range(3) t(i)", "one": "SELECT 1 AS one"}
    printed = Export(write_notebook(tmp_path, cells, FUNCTIONS.read_text()), tmp_path).printed
    assert "only in a window with an ORDER BY" in printed.stdout + printed.stderr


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
        ("describeAll(INTERVAL 1 DAY)", "cannot take a"),
        ("myAverage(id, id)", "myAverage takes 1 argument"),
    ],
)
def test_a_failure_names_its_cause(export, call, message):
    export.spark.conf.set("spark.sql.pyspark.jvmStacktrace.enabled", "true")
    with pytest.raises(Exception, match=message):
        export.spark.sql(f"SELECT {call} FROM range(200)").collect()
