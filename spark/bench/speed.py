"""Times our aggregates against Spark's own, on the 3 million flights grouped by origin."""

import statistics
import tempfile
import time
from pathlib import Path

from cluster import FIXTURES, FLIGHTS, Export, start_spark
from pyspark.sql import SparkSession

RUNS = 5
# Each of ours, and the one of Spark's that it is measured against.
PAIRS = {
    "tdigest_median(delay)": "percentile_approx(delay, 0.5)",
    "tdigest_median(spread)": "percentile_approx(spread, 0.5)",
    "older_median(delay)": "percentile_approx(delay, 0.5)",
    "myAverage(delay)": "avg(delay)",
}


def seconds(spark: SparkSession, call: str) -> float:
    start = time.perf_counter()
    spark.sql(f"SELECT origin, {call} FROM flights GROUP BY origin").collect()
    return time.perf_counter() - start


def prepare(folder: Path) -> SparkSession:
    spark = start_spark(folder, {})
    Export(FIXTURES / "flights.md", folder, flights=FLIGHTS).job.prepare(spark)
    spark.udf.registerJavaUDAF("older_median", "foldbook.spark.digest.MedianUDAF")
    # Delays are whole minutes. With a random fraction added, no two are equal.
    flights = spark.read.parquet(str(FLIGHTS)).selectExpr(
        "origin", "delay", "delay + rand(1) AS spread"
    )
    flights.repartition(2).write.parquet(str(folder / "flights"))
    spark.read.parquet(str(folder / "flights")).createOrReplaceTempView("flights")
    return spark


with tempfile.TemporaryDirectory() as scratch:
    session = prepare(Path(scratch))
    calls = list(dict.fromkeys([*PAIRS, *PAIRS.values()]))
    _warm_up, *rounds = [{call: seconds(session, call) for call in calls} for _ in range(RUNS + 1)]
    session.stop()

typical = {call: statistics.median(times[call] for times in rounds) for call in calls}
print("| ours | seconds | Spark's | seconds | ratio |")
print("| --- | --: | --- | --: | --: |")
for ours, theirs in PAIRS.items():
    mine, peer = typical[ours], typical[theirs]
    print(f"| `{ours}` | {mine:.2f} | `{theirs}` | {peer:.2f} | {mine / peer:.1f} |")
