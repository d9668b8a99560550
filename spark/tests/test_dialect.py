"""Whatever the export carries over gives on Spark what it gives in the notebook."""

import re

import pytest
from cluster import FIXTURES, Export, nearly, notebook_query, write_notebook

_, *parts = re.split(r"^-- (\w+)\n", (FIXTURES / "dialect.sql").read_text(), flags=re.M)
CASES = {f"case_{name}": sql for name, sql in zip(parts[::2], parts[1::2])}
DATA = {"things": FIXTURES / "things.csv", "teams": FIXTURES / "teams.jsonl"}


@pytest.fixture(scope="module")
def export(spark, tmp_path_factory):
    folder = tmp_path_factory.mktemp("dialect")
    return Export(write_notebook(folder, CASES), folder, **DATA).run(spark)


@pytest.fixture(scope="module")
def in_notebook():
    """Every case's rows, from one run of the command."""
    statements = []
    for name, sql in CASES.items():
        *before, last = sql.split(";\n")
        statements += [*before, f"CREATE TABLE {name} AS {last}"]
    lists = ", ".join(f"(SELECT list({name}) FROM {name}) AS {name}" for name in CASES)
    return notebook_query(";\n".join([*statements, f"SELECT {lists}"]), **DATA)[0]


def test_nothing_is_left_out(export):
    assert "Left out" not in export.printed.stderr


@pytest.mark.parametrize("name", CASES)
def test_same_rows(name, export, in_notebook):
    assert export.rows(name) == nearly(in_notebook[name])
