"""Group by's buckets, bins, weights, thresholds and windows give the notebook's rows on Spark."""

import datetime
import json
import re

from cluster import Export, foldbook, nearly, write_notebook

# Berlin's clocks go back three hours into this log.
ZONE = "Europe/Berlin"
LOG = """SELECT TIMESTAMP '2026-10-24 22:00' + to_minutes(i * 7) AS ts, ts::TIMESTAMPTZ AS zoned,
  DATE '2026-01-01' + (i * 7)::INT AS day, if(i % 2 = 0, 'a', 'b') AS route,
  nullif(i * 37 % 41, 5) / 10 AS ms, i % 4 AS hits FROM range(54) r(i) WHERE i % 11 < 8"""
STANDARD = ["avg", "sum", "min", "max", "median", "count", "count_distinct", "stddev"]
ALL = {"threshold": 2, "aggregates": [{"function": f, "columns": ["ms"]} for f in STANDARD]}
ROUTE = {"column": "route"}


def key(column, unit, every=1):
    return {"column": column, "unit": unit, "every": every}


CELLS = {
    "seconds": {"keys": [key("ts", "second")], "compression": 77.5},
    "weighted": {"keys": [key("ts", "minute", 45), ROUTE], "weight": "hits", **ALL},
    "rolling": {"keys": [key("ts", "minute", 30), ROUTE], "window": 3, "weight": "hits", **ALL},
    "hours": {"keys": [key("zoned", "hour", 2)], "window": 2, **ALL},
    "quarters": {"keys": [key("day", "month", 3)], "window": 2},
    "bins": {"keys": [{"column": "ms", "every": 0.1}, {"column": "hits", "every": 2}]},
    "merged": {
        "table": "weighted",
        "keys": [key("ts_minute", "hour")],
        "value": "digest",
        "threshold": 2,
        "window": 2,
    },
}


def read_value(text):
    if re.match(r"\d{4}-\d\d-\d\dT", text):
        time = datetime.datetime.fromisoformat(text).astimezone(datetime.timezone.utc)
        return time.replace(tzinfo=None).isoformat()
    if re.fullmatch(r"-?[\d.]+(e-\d+)?", text):
        return float(text)
    return None if text == "NULL" else text


def notebook_rows(notebook):
    """The rows that `foldbook run` prints for each Group by cell, without their digests."""
    printed = foldbook("run", notebook).stdout
    tables = {}
    for name, table in re.findall(r'Group by "(\w+)"\n(.*?)\n\(\d+ rows\)', printed, re.S):
        names, _, *rows = (re.split(r" {2,}", line.strip()) for line in table.split("\n"))
        tables[name] = [without_digest(dict(zip(names, map(read_value, row)))) for row in rows]
    return tables


def without_digest(row):
    return {name: value for name, value in row.items() if name != "digest"}


def test_the_job_gives_the_notebooks_rows(spark, tmp_path):
    notebook = write_notebook(tmp_path, {"log": LOG})
    text = notebook.read_text().replace("foldbook: 1", f"foldbook: 1\nzone: {ZONE}")
    for name, settings in CELLS.items():
        cell = {"name": name, "table": "log", "value": "ms", **settings}
        text += f"\n```yaml cell=group-by\n{json.dumps(cell)}\n```\n"
    notebook.write_text(text)
    export = Export(notebook, tmp_path)
    assert "Left out" not in export.printed.stderr, export.printed.stderr
    export.run(spark)

    expected = notebook_rows(notebook)
    for name in CELLS:
        rows = [without_digest(row) for row in export.rows(name)]
        assert rows == nearly(expected[name]), name
