#!/usr/bin/env bash
# Prints the tables of docs/spark.md.
set -euo pipefail
cd "$(dirname "$0")"
source setup.sh

PYTHONPATH=tests python bench/speed.py
echo
rhino=1.9.2
fetch_peer "org.mozilla:rhino:$rhino"
java -cp "target/foldbook-spark-$SPARK_LINE.jar:target/peers/rhino-$rhino.jar" bench/Engines.java
