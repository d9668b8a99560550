#!/usr/bin/env bash
# Checks the Scala and the Python, then tests on real Spark. Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")"
source setup.sh

maven spotless:check
[ "$SPARK_LINE" = 3.5 ] || maven -Pspark-3.5 compile
ruff check --no-cache .
ruff format --no-cache --check .

fetch_peer com.tdunning:t-digest:3.2
fetch_peer com.tdunning:t-digest:3.3

pytest "$@"
