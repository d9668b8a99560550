#!/usr/bin/env bash
# Checks the Scala and the Python, then tests on real Spark. Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")"
source setup.sh

maven spotless:check
ruff check --no-cache .
ruff format --no-cache --check .

for version in 3.2 3.3; do
  maven org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
    -Dartifact="com.tdunning:t-digest:$version" -DoutputDirectory=target/peers
done

pytest "$@"
