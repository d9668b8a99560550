"""Runs the cells of a Foldbook notebook on Spark and writes each result as Parquet.

README.md, beside this script, has the spark-submit line. Pass --help for the arguments.
"""

from __future__ import annotations

import argparse
import re
from dataclasses import dataclass
from functools import reduce
from pathlib import Path
from typing import Iterator
from urllib.parse import unquote

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as f
from pyspark.sql.column import Column as Expression
from pyspark.sql.types import ArrayType, DataType, IntegralType, NumericType, StructType


@dataclass(frozen=True)
class Column:
    name: str
    type: str


@dataclass(frozen=True)
class Table:
    name: str
    # "parquet", "csv" or "json". Parquet can stand in for the others.
    format: str
    columns: list[Column]
    delimiter: str = ","


@dataclass(frozen=True)
class Cell:
    name: str
    # Where its rows go, under --output. A view is not written.
    folder: str | None
    columns: list[Column]
    sql: str


TABLES: list[Table] = []

CELLS: list[Cell] = []

# What stands for NULL in a column that is not text, in lower case.
MISSING: list[str] = []

# The SQL above means what it does in the notebook only under these settings.
SETTINGS = {
    "spark.sql.ansi.enabled": "true",
    "spark.sql.caseSensitive": "false",
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.variable.substitute": "false",
    "spark.sql.parser.escapedStringLiterals": "false",
    "spark.sql.decimalOperations.allowPrecisionLoss": "false",
    "spark.sql.legacy.ctePrecedencePolicy": "CORRECTED",
    "spark.sql.datetime.java8API.enabled": "true",
    "spark.sql.csv.parser.columnPruning.enabled": "false",
    "spark.sql.parquet.datetimeRebaseModeInWrite": "CORRECTED",
    "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
}

# Past this many groups in a task, Spark sorts the rows instead. Its own default is 128.
GROUPS_IN_MEMORY = "spark.sql.objectHashAggregate.sortBased.fallbackThreshold"


def quoted(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"


def prepare(spark: SparkSession) -> None:
    """Applies the settings and registers the notebook's TypeScript functions."""
    for key, value in SETTINGS.items():
        spark.conf.set(key, value)
    if spark.conf.get(GROUPS_IN_MEMORY) == "128":
        spark.conf.set(GROUPS_IN_MEMORY, "2048")
    if not spark.catalog.functionExists("tdigest_build"):
        raise SystemExit(
            "Spark has not loaded Foldbook's JAR. Pass it with --jars, built for this version "
            f"of Spark ({spark.version}), and set spark.sql.extensions=foldbook.spark.Extensions."
        )
    # In cluster mode, --files puts functions.js in the working directory.
    places = [Path(__file__).with_name("functions.js"), Path("functions.js")]
    script = next((place for place in places if place.exists()), None)
    if script is None:
        raise SystemExit("There is no functions.js. Keep it beside job.py, and pass it in --files.")
    jvm = spark._jvm
    assert jvm is not None
    jvm.foldbook.spark.Bundle.register(spark._jsparkSession, script.read_text(encoding="utf-8"))


def load(spark: SparkSession, table: Table, paths: list[str]) -> tuple[DataFrame, bool]:
    """The files' own columns, and whether their values are still text."""
    files = spark.read.text(paths).inputFiles()
    if not files:
        raise SystemExit(
            f"Spark finds no file for {table.name} in {', '.join(paths)}. "
            "It skips names that start with _ or a dot."
        )
    if table.format == "parquet" or all(name.lower().endswith(".parquet") for name in files):
        return spark.read.parquet(*paths), False
    reader = spark.read.option("mode", "FAILFAST")
    if table.format == "json":
        return reader.json(paths, primitivesAsString=True), True
    reader = reader.options(sep=table.delimiter, escape='"', multiLine=True)
    reader = reader.options(ignoreLeadingWhiteSpace=True, ignoreTrailingWhiteSpace=True)
    return reader.csv(paths, header=True, enforceSchema=False), True


def fields_of(
    schema: StructType, parent: Expression | None = None, prefix: str = ""
) -> Iterator[tuple[str, tuple[Expression, DataType]]]:
    """Every column, and every field in one, by the name that the notebook gives it: user.age."""
    for field in schema:
        value = f.col(quoted(field.name)) if parent is None else parent.getField(field.name)
        name = prefix + field.name.strip().lower()
        yield name, (value, field.dataType)
        if isinstance(field.dataType, StructType):
            yield from fields_of(field.dataType, value, f"{name}.")


def folder_columns(path: str) -> dict[str, Expression]:
    """The columns that a path such as year=2024/part-0.csv holds, as text."""
    return {
        unquote(name).lower(): f.nullif(f.lit(unquote(value)), f.lit("__HIVE_DEFAULT_PARTITION__"))
        for name, value in re.findall(r"([^/=]+)=([^/]*)/", path)
    }


def refuse_logged_table(spark: SparkSession, path: str) -> None:
    """Read as plain Parquet, the folder of such a table gives its deleted rows too."""
    jvm = spark._jvm
    assert jvm is not None
    folder = jvm.org.apache.hadoop.fs.Path(path)
    system = folder.getFileSystem(spark._jsc.hadoopConfiguration())
    for log, kind in {"_delta_log": "Delta", ".hoodie": "Hudi"}.items():
        if system.isDirectory(folder) and system.exists(folder.suffix(f"/{log}")):
            raise SystemExit(f"{path} is a {kind} table. Save its rows as Parquet, and give that.")


def split_if_escaped(spark: SparkSession, path: str) -> list[str]:
    """Spark garbles the key in a folder such as city=S%C3%A3o, so its files are read one by one."""
    files = sorted(map(unquote, spark.read.text(path).inputFiles()))
    return files if any(re.search(r"=[^/]*%[89A-Fa-f]\w.*/", name) for name in files) else [path]


def read(spark: SparkSession, table: Table, paths: list[str]) -> DataFrame:
    """The rows of all the paths. Each is read by itself, since its columns have their own order."""
    for path in paths:
        refuse_logged_table(spark, path)
    paths = [part for path in paths for part in split_if_escaped(spark, path)]
    # A file of JSON may lack a key that the others have.
    is_joint = table.format == "json" and not any(map(folder_columns, paths))
    groups = [paths] if is_joint else [[path] for path in paths]
    parts = [read_part(spark, table, group) for group in groups]
    filled = [part for part in parts if part is not None]
    if not filled:
        raise SystemExit(f"The data for {table.name} is empty: {', '.join(paths)}.")
    return reduce(DataFrame.union, filled)


def read_part(spark: SparkSession, table: Table, paths: list[str]) -> DataFrame | None:
    """With the notebook's columns, or None if empty. A value that does not fit stops the job."""
    found, is_text = load(spark, table, paths)
    if not found.columns:
        return None
    fields = dict(fields_of(found.schema))
    in_path = folder_columns(paths[0])
    schema = spark.range(0).select([f.lit(None).cast(c.type) for c in table.columns]).schema
    columns = []
    for column, wanted in zip(table.columns, (field.dataType for field in schema)):
        key = column.name.strip().lower()
        if key in in_path and key not in fields:
            columns.append(in_path[key].cast(wanted).alias(column.name))
            continue
        if key not in fields:
            raise SystemExit(
                f"The data for {table.name} has no column {column.name} in {', '.join(paths)}. "
                f"It has: {', '.join(found.columns)}."
            )
        value, actual = fields[key]
        if is_text and actual.typeName() == "string":
            value = from_text(value, column.type)
        elif not converts(actual, wanted, is_text):
            raise SystemExit(
                f"{table.name}.{column.name} is {actual.simpleString()} here and "
                f"{wanted.simpleString()} in the notebook. Export from a sample of the same types."
            )
        columns.append(value.cast(wanted).alias(column.name))
    return found.select(columns)


def from_text(text: Expression, type: str) -> Expression:
    """Ready to be cast to the type."""
    if type == "STRING":
        return text
    value = f.when(~f.lower(f.trim(text)).isin("", *MISSING), f.trim(text))
    if type == "DATE":
        # The cast would drop a time of day, and complete a lone year.
        is_date = value.isNull() | value.rlike(r"^\d{4}-\d\d?-\d\d?$")
        return f.when(is_date, value).otherwise(
            f.raise_error(f.concat(value, f.lit(" is no date")))
        )
    return f.unbase64(value) if type == "BINARY" else value


def converts(actual: DataType, wanted: DataType, is_text: bool) -> bool:
    """Whether the cast keeps every value, or else fails: it must not round in silence."""
    if isinstance(actual, ArrayType) and isinstance(wanted, ArrayType):
        return converts(actual.elementType, wanted.elementType, is_text)
    if isinstance(actual, StructType) and isinstance(wanted, StructType):
        pairs = zip(actual.fields, wanted.fields)
        return actual.names == wanted.names and all(
            converts(a.dataType, b.dataType, is_text) for a, b in pairs
        )
    if is_text:
        return actual.typeName() == "string"
    if isinstance(actual, NumericType) and isinstance(wanted, NumericType):
        if isinstance(actual, IntegralType) or wanted.typeName() == "double":
            return True
        return actual == wanted or getattr(actual, "scale", 99) <= getattr(wanted, "scale", 0)
    return actual.typeName().replace("_ntz", "") == wanted.typeName()


def run(spark: SparkSession, options: argparse.Namespace) -> None:
    prepare(spark)
    for table in TABLES:
        paths = [path for name, path in options.data if name == table.name]
        read(spark, table, paths).createOrReplaceTempView(quoted(table.name))
    for cell in CELLS:
        rows = spark.sql(cell.sql).toDF(*(column.name for column in cell.columns))
        rows = rows.select([f.col(quoted(c.name)).cast(c.type).alias(c.name) for c in cell.columns])
        if cell.folder is not None and (not options.only or cell.name in options.only):
            path = f"{options.output}/{cell.folder}"
            rows.write.parquet(path, mode="overwrite" if options.overwrite else "errorifexists")
            print(f"{cell.name}: {path}")
            # Later cells read what was written, and do not compute it again.
            rows = spark.read.schema(rows.schema).parquet(path)
        rows.createOrReplaceTempView(quoted(cell.name))


def named_path(argument: str) -> tuple[str, str]:
    # Names and paths may both hold "=", so the longest name that fits wins.
    for name in sorted((table.name for table in TABLES), key=len, reverse=True):
        if argument.startswith(f"{name}="):
            return name, argument[len(name) + 1 :]
    names = ", ".join(table.name for table in TABLES) or "none"
    raise argparse.ArgumentTypeError(f"give TABLE=PATH; the notebook's tables are: {names}")


def parse(arguments: list[str] | None = None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--data",
        metavar="TABLE=PATH",
        type=named_path,
        action="append",
        default=[],
        help="a table's file, folder or glob; repeat a TABLE to join several",
    )
    parser.add_argument("--output", required=True, help="gets a folder of Parquet for each cell")
    parser.add_argument("--overwrite", action="store_true", help="replace those folders")
    parser.add_argument(
        "--only",
        metavar="CELL",
        action="append",
        choices=[cell.name for cell in CELLS if cell.folder],
        help="write just this cell; may be repeated",
    )
    options = parser.parse_args(arguments)
    for table in TABLES:
        if table.name not in dict(options.data):
            parser.error(f"the notebook reads {table.name}: add --data {table.name}=PATH")
    return options


if __name__ == "__main__":
    parsed = parse()
    run(SparkSession.builder.getOrCreate(), parsed)
