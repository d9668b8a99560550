"""Runs the aggregate examples of Spark's function reference on Spark and here. Add -s for the list.

The examples are read from Spark as the test runs. docs/spark-spellings.md has the count.
"""

import json
import re
import subprocess
from collections import Counter

import pytest
from cluster import ROOT, SPARK, nearly


def aggregate_examples(spark):
    """Each example's function and query."""
    registry = spark._jvm.org.apache.spark.sql.catalyst.analysis.FunctionRegistry
    functions = registry.expressions().iterator()
    examples = set()
    while functions.hasNext():
        info = functions.next()._2()._1()
        if info.getGroup() == "agg_funcs":
            queries = re.findall(r"^\s*> (SELECT.*?);$", info.getExamples(), flags=re.M | re.S)
            examples.update((info.getName(), query) for query in queries)
    return sorted(examples)


def spark_answer(spark, query):
    """Through JSON, because Python has no type for an interval of months."""
    frame = spark.sql(query)
    frame = frame.toDF(*(f"c{at}" for at in range(len(frame.columns))))
    texts = frame.selectExpr("to_json(struct(*), map('ignoreNullFields', 'false'))").collect()
    return [[spelled_as_here(value) for value in json.loads(text).values()] for (text,) in texts]


def spelled_as_here(value):
    """The examples' intervals are all under a year, or under a minute."""
    if isinstance(value, list):
        return [spelled_as_here(item) for item in value]
    if seconds := re.fullmatch(r"INTERVAL '(\d\d)' SECOND", str(value)):
        return f"00:00:{seconds[1]}"
    if months := re.fullmatch(r"INTERVAL '(?:0-)?(\d+)' (?:YEAR TO )?MONTH", str(value)):
        return {"0": "00:00:00", "1": "1 month"}.get(months[1], f"{months[1]} months")
    return value


def answers_here(queries):
    command = ["npx", "tsx", SPARK / "tests/answer-queries.ts"]
    done = subprocess.run(command, input=json.dumps(queries), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def verdict(ours, theirs):
    if isinstance(ours, str):
        return "refused"
    unmatched = list(ours)
    for row in theirs:
        if nearly(row) not in unmatched:
            return "different"
        unmatched.remove(nearly(row))
    return "different" if unmatched else "same"


def test_published_count(spark):
    published = (ROOT / "docs/spark-spellings.md").read_text()
    if f"Spark {spark.version}" not in published:
        pytest.skip("The count is for another version's reference.")
    examples = aggregate_examples(spark)
    # In one partition, Spark's `first` and `collect_list` go by the order of the rows.
    spark = spark.newSession()
    spark.conf.set("spark.sql.leafNodeDefaultParallelism", "1")
    counts = Counter()
    for (name, query), ours in zip(examples, answers_here([query for _, query in examples])):
        theirs = None if isinstance(ours, str) else spark_answer(spark, query)
        outcome = verdict(ours, theirs)
        counts[outcome] += 1
        if outcome != "same":
            print(outcome, name, json.dumps(ours)[:100], theirs or "")
    print(counts)
    assert f"**{counts['same']} of the {len(examples)}**" in published
    assert f"{counts['different']} give another answer" in published
