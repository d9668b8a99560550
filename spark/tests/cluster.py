"""Real Spark on loopback, with executors in processes of their own, and the foldbook command."""

import base64
import datetime
import decimal
import importlib.util
import json
import math
import os
import subprocess
import sys
from pathlib import Path

import pyspark
import pytest
from pyspark.sql import Row, SparkSession

SPARK = Path(__file__).resolve().parents[1]
ROOT = SPARK.parent
LINE = os.environ.get("SPARK_LINE", "4")
JAR = SPARK / "target" / f"foldbook-spark-{LINE}.jar"
FIXTURES = SPARK / "tests/fixtures"
FLIGHTS = ROOT / "node_modules/vega-datasets/data/flights-3m.parquet"

MASTER = "local-cluster[2,1,1024]"
SETTINGS = {
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.shuffle.partitions": "2",
    "spark.task.maxFailures": "1",
}

os.environ.update(
    SPARK_HOME=str(Path(pyspark.__file__).parent),
    SPARK_LOCAL_IP="127.0.0.1",
    SPARK_LOCAL_HOSTNAME="127.0.0.1",
    SPARK_SCALA_VERSION="2.12" if LINE == "3.5" else "2.13",
    PYSPARK_PYTHON=sys.executable,
    PATH=os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
)


# No answer may depend on the machines' time zone. Short runs are quicker with the simpler compiler.
QUICK = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
FOR_TESTS = {
    "spark.driver.extraJavaOptions": f"{QUICK} -Duser.timezone=America/St_Johns",
    "spark.executor.extraJavaOptions": f"{QUICK} -Duser.timezone=Asia/Kolkata",
}


def start_spark(folder, more):
    settings = {
        **SETTINGS,
        **more,
        "spark.local.dir": str(folder),
        "spark.jars": str(JAR),
        "spark.sql.extensions": "foldbook.spark.Extensions",
        "spark.sql.warehouse.dir": str(folder / "warehouse"),
    }
    spark = SparkSession.builder.master(MASTER).config(map=settings).getOrCreate()
    spark.sparkContext.setLogLevel("OFF")
    return spark


def foldbook(*arguments):
    command = ["node", ROOT / "dist/cli/foldbook.js", *arguments]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done


def data_flags(data):
    """Each table has a path, or a list of them."""
    lists = {name: paths if isinstance(paths, list) else [paths] for name, paths in data.items()}
    return [f"--data={name}={path}" for name, paths in lists.items() for path in paths]


def notebook_query(sql, *flags, **data):
    """The rows that the notebook's own engine gives."""
    return json.loads(foldbook("query", sql, "--format", "json", *flags, *data_flags(data)).stdout)


class Export:
    """A notebook, exported by the command line, whose script runs in the given Spark."""

    def __init__(self, notebook, folder, **data):
        self.folder = folder / "export"
        self.output = folder / "output"
        self.data = data
        flags = ["--to", "spark", "--output", self.folder, *data_flags(data)]
        self.printed = foldbook("export", notebook, *flags)
        spec = importlib.util.spec_from_file_location("job", self.folder / "job.py")
        self.job = sys.modules["job"] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(self.job)

    def run(self, spark, *flags):
        """Runs the script in a session of its own."""
        self.spark = spark.newSession()
        # As under spark-submit. Spark 3.5 builds a cast by the active session's settings.
        spark._jvm.org.apache.spark.sql.SparkSession.setActiveSession(self.spark._jsparkSession)
        arguments = [*data_flags(self.data), "--output", str(self.output), *flags]
        self.job.run(self.spark, self.job.parse(arguments))
        return self

    def parts(self, cell):
        """The files that the script wrote for a cell."""
        return sorted((self.output / cell).glob("*.parquet"))

    def rows(self, cell):
        """Their rows in order, as the notebook's JSON has them."""
        tables = (self.spark.read.parquet(str(part)) for part in self.parts(cell))
        return [plain(row) for table in tables for row in table.collect()]


def plain(value):
    if isinstance(value, Row):
        return {name: plain(field) for name, field in value.asDict().items()}
    if isinstance(value, list):
        return [plain(item) for item in value]
    if isinstance(value, (bytes, bytearray)):
        return base64.b64encode(value).decode()
    if isinstance(value, datetime.datetime):
        text = value.astimezone(datetime.timezone.utc).replace(tzinfo=None).isoformat()
        return text.rstrip("0") if value.microsecond else text
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, float) and not math.isfinite(value):
        return json.dumps(value)
    if isinstance(value, int) and abs(value) > 2**53:
        return str(value)
    return float(value) if isinstance(value, decimal.Decimal) else value


def nearly(value):
    """Equal but for the last digits of a fraction, which depend on the order of the rows."""
    if isinstance(value, dict):
        return {name: nearly(field) for name, field in value.items()}
    if isinstance(value, list):
        return [nearly(item) for item in value]
    return pytest.approx(value, rel=1e-11, abs=1e-12) if isinstance(value, float) else value


def write_notebook(folder, cells, functions=""):
    """A notebook of SQL cells, by their names."""
    fences = [f"````ts cell=function\n{functions}\n````"] if functions else []
    for name, sql in cells.items():
        settings = json.dumps({"name": name}).replace("`", "\\u0060")
        fences.append(f"````sql cell=sql {settings}\n{sql}\n````")
    path = folder / "notebook.md"
    path.write_text("---\nfoldbook: 1\n---\n\n" + "\n\n".join(fences) + "\n")
    return path
