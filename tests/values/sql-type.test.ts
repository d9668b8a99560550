import { expect, test } from "vitest";
import { fromDuckDb, sparkTypeName } from "../../src/spark/sql/types.ts";
import { columnKindOf, containsKind, parseType, writeType } from "../../src/values/sql-type.ts";
import { openTestDatabase } from "../support/database.ts";

const database = await openTestDatabase();

async function described(expression: string): Promise<string> {
  return (await database.query(`DESCRIBE SELECT ${expression}`)).at(0).column_type;
}

test.each([
  ...["int", "int4", "int8", "long", "real", "float4", "float8", "double precision", "text"],
  ...["string", "bool", "datetime", "numeric", "decimal ( 9 )", "Decimal(9, 2)[ ][]"],
  "timestamp with time zone",
  "ENUM('a, (b', 'It''s [c]')",
  "UNION(a INTEGER, b VARCHAR[])[]",
  "map(text, decimal(4, 1)[])",
  'struct("A, ""b""" int, größe struct("with" timestamp with time zone)[])',
])("%s is read as DuckDB reads it", async (written) => {
  const type = parseType(written);
  const name = await described(`NULL::${written}`);
  expect(type).toEqual(parseType(name));
  expect(await described(`NULL::${writeType(type)}`)).toBe(name);
});

test("the fields of an unnamed struct are numbered", async () => {
  const type = parseType(await described("(NULL::TIMESTAMPTZ, 1.5, [1])"));
  expect(writeType(type)).toBe(
    'STRUCT("v1" TIMESTAMP WITH TIME ZONE, "v2" DECIMAL(2,1), "v3" INTEGER[])',
  );
});

test.each([
  ["DECIMAL(9,0)", "integer"],
  ["DECIMAL(9,2)", "number"],
  ["ENUM('a')", "text"],
  ["TIMESTAMP WITH TIME ZONE", "timestamp"],
  ["FLOAT[3]", "list"],
  ["INTERVAL", "other"],
  ["STRUCT(a", "other"],
  ["INTEGER[", "other"],
  ["", "other"],
])("a column of %j is of the kind %s", (name, kind) => {
  expect(columnKindOf(parseType(name))).toBe(kind);
});

test("a kind is found at any depth, and not in a name", () => {
  expect(containsKind(parseType("MAP(DATE, STRUCT(a BLOB[]))"), "binary")).toBe(true);
  expect(containsKind(parseType(`STRUCT("BLOB" ENUM('BLOB'))`), "binary")).toBe(false);
});

test("Spark has most types, but not all", () => {
  const type = fromDuckDb("struct ( a numeric ( 9 ) , b int8 [ ] )");
  expect(sparkTypeName(type)).toBe("STRUCT<`a`: DECIMAL(9,0), `b`: ARRAY<BIGINT>>");
  for (const name of ["INTEGER[3]", "STRUCT(INTEGER, DATE)", "STRUCT(a UUID)", "VARCHAR(3)"]) {
    expect(fromDuckDb(name)).toEqual({ kind: "foreign", name });
  }
});
