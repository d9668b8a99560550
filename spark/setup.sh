# Sourced by test.sh and bench.sh: builds the command and the JAR, and installs PySpark in .venv.
# SPARK_LINE=3.5 chooses Spark 3.5 instead of Spark 4.

export SPARK_LINE="${SPARK_LINE:-4}"
case "$SPARK_LINE" in
  4) pyspark=4.3.0 profile= ;;
  3.5) pyspark=3.5.10 profile=-Pspark-3.5 ;;
  *) echo "SPARK_LINE is 4 or 3.5, not $SPARK_LINE." >&2 && exit 1 ;;
esac

for tool in java mvn python3; do
  command -v "$tool" >/dev/null ||
    { echo "There is no $tool. Install Java 17, Maven and Python 3.10 or later." >&2 && exit 1; }
done
[ -d ../node_modules/vite ] || npm --prefix .. install --include=dev --ignore-scripts --no-audit --no-fund
npm --prefix .. run --silent build >/dev/null

venv="$PWD/.venv/spark-$SPARK_LINE"
[ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --disable-pip-version-check "pyspark==$pyspark" -r requirements.txt
export PATH="$venv/bin:$PATH"
# The executors leave their logs and a copy of the JAR there.
rm -rf "$venv"/lib/python*/site-packages/pyspark/work

maven() { mvn --batch-mode --quiet $profile "$@"; }
maven package

# Copies a JAR from Maven Central to target/peers.
fetch_peer() {
  maven org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
    -Dartifact="$1" -DoutputDirectory=target/peers
}
