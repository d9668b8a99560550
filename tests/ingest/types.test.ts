import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { database, fixture, load, select } from "./loading.ts";

/** Each column's type and values, as fixtures/write_types.py gave them to pyarrow. */
const inBoth = {
  uint32: ["UINTEGER", "4294967295", null, "0"],
  uint64: ["UBIGINT", "18446744073709551615", null, "0"],
  half: ["FLOAT", "1.5", null, "-65504.0"],
  decimal32: ["DECIMAL(5,2)", "0.29", null, "-1.15"],
  decimal64: ["DECIMAL(18,2)", "1234567890123456.78", null, "-0.07"],
  decimal256: ["DECIMAL(38,2)", "0.29", null, "-1.15"],
  date64: ["DATE", "2024-02-29", null, "1969-12-31"],
  seconds: ["TIMESTAMP", "2024-03-04 10:15:30", null, "1969-12-31 23:59:59"],
  nanoseconds: ["TIMESTAMP", "2024-03-04 10:15:30.123456", null, "1970-01-01 00:00:00"],
  time_s: ["TIME", "10:15:30", null, "00:00:00"],
  time_ns: ["TIME", "10:15:30.123456", null, "00:00:00"],
  fixed: ["BLOB", "ab", null, "\\x00\\xFF"],
  large: ["VARCHAR", "𠮷田", null, ""],
  view: ["VARCHAR", "more than twelve bytes", null, ""],
  json: ["VARCHAR", '{"a": 1}', null, "[]"],
  coded_decimal: ["DECIMAL(9,2)", "0.29", null, "-1.15"],
  coded_time: ["TIMESTAMP", "2024-03-04 10:15:30.123456", null, "1969-12-31 23:59:59.999999"],
  coded_date: ["DATE", "2024-02-29", null, "1969-12-31"],
  list_of_decimals: ["DECIMAL(9,2)[]", "[0.29, NULL]", null, "[-1.15]"],
  list_of_coded: ["VARCHAR[]", "[a, NULL]", null, "[b]"],
  list_of_lists: ["INTEGER[][]", "[[1], [], NULL]", null, "[]"],
  list_of_structs: ["STRUCT(a INTEGER)[]", "[{'a': 1}, NULL]", null, "[]"],
  map_by_date: ["MAP(DATE, INTEGER[])", "{2024-02-29=[1]}", null, "{}"],
  map_by_text: ["MAP(VARCHAR, INTEGER)", "{2=1, __proto__=NULL, 1=3}", null, "{}"],
  maps_in_list: ["MAP(BIGINT, INTEGER)[]", "[{1=2}, NULL, {}]", null, "[]"],
  odd_members: [
    'STRUCT(a INTEGER, A_2 INTEGER, "b.c" VARCHAR)',
    "{'a': 1, 'A_2': 3, 'b.c': '{}'}",
    "{'a': NULL, 'A_2': NULL, 'b.c': NULL}",
    "{'a': 2, 'A_2': 4, 'b.c': 1}",
  ],
};

async function byColumn(...input: Parameters<typeof load>) {
  const report = await load(...input);
  const values = report.columns.map(({ name, type }, index) => [
    name,
    [type, ...report.rows.map((row) => row[index])],
  ]);
  return { ...report, values: Object.fromEntries(values) };
}

test("every Arrow type keeps its values", async () => {
  const { values, said } = await byColumn(fixture("types/all.arrow"));
  expect(values).toEqual({
    ...inBoth,
    int8: ["TINYINT", "-128", null, "127"],
    pair: ["INTEGER[2]", "[1, 2]", "[3, NULL]", "[5, 6]"],
    took: ["INTERVAL", "00:00:02.5", null, "-00:00:00.001"],
    span: ["INTERVAL", "1 month 2 days 00:00:00.000003", null, "-00:00:00.000001"],
    nothing: ["INTEGER", null, null, null],
    runs16: ["VARCHAR", "a", null, "b"],
    runs64: ["DECIMAL(9,2)", "0.29", null, "-1.15"],
    long_run: ["DOUBLE", "7.5", "7.5", null],
    coded_took: ["INTERVAL", "00:00:02.5", null, "-00:00:00.001"],
    coded_list: ["BIGINT[]", "[1, NULL]", null, "[]"],
    list_view: ["BIGINT[]", "[2, 3]", "[]", "[1]"],
    either: ["UNION(n BIGINT, s VARCHAR)", "1", "b", "3"],
  });
  expect(said.split("\n")).toEqual([
    'Column "seconds" has times in "Asia/Tokyo", now all in UTC.',
    'Column "nanoseconds" has times that were cut to microseconds.',
  ]);
});

test.each(["all", "all-version-2"])("every type in %s.parquet keeps its values", async (name) => {
  const { values, said, columns } = await byColumn(fixture(`types/${name}.parquet`));
  expect(values).toEqual({
    ...inBoth,
    int8: ["INTEGER", "-128", null, "127"],
    pair: ["INTEGER[]", "[1, 2]", "[3, NULL]", "[5, 6]"],
    took: ["BIGINT", "2500", null, "-1"],
    laps: ["BIGINT[]", "[1]", null, "[]"],
    id: [
      "VARCHAR",
      "00000000-0000-0000-0000-0000000000ff",
      null,
      "00000000-0000-0000-0000-000000000000",
    ],
  });
  expect(columns.filter(({ unit }) => unit)).toMatchObject([{ name: "took", unit: "ns" }]);
  expect(said.split("\n")).toEqual([
    'Column "seconds" has times in "Asia/Tokyo", now all in UTC.',
    'Column "took" holds durations, in nanoseconds.',
    'Column "laps" holds durations, in seconds.',
    'Column "nanoseconds" has times that were cut to microseconds.',
  ]);
});

test("durations in different units are not stacked in silence", async () => {
  const { warnings } = await load([
    fixture("typed/durations.parquet"),
    fixture("types/took.parquet"),
  ]);
  expect(warnings[0].message).toMatch(/"took" is in "µs" and "s" in different files/);
});

test("a duration that fastparquet stores as a time of day keeps its hours and its unit", async () => {
  expect(await load(fixture("types/fastparquet.parquet"))).toMatchObject({
    columns: [{ type: "BIGINT", unit: "µs" }],
    rows: [["2500000"], ["100000000000"]],
  });
});

test("a variant is JSON text, with its times written out", async () => {
  const [[text]] = (await load(fixture("types/variant.parquet"))).rows;
  expect(JSON.parse(text!)).toEqual({ at: "2024-03-04T10:15:30.000001", day: "2024-02-29" });
});

test("Parquet as Spark's legacy format has it", async () => {
  expect((await byColumn(fixture("spark/legacy.parquet"))).values).toEqual({
    numbers: ["INTEGER[]", "[1, 2]"],
    with_null: ["INTEGER[]", "[1, NULL]"],
    points: ["STRUCT(x INTEGER, y VARCHAR)[]", "[{'x': 1, 'y': a}, {'x': 2, 'y': b}]"],
    singles: ["STRUCT(x INTEGER)[]", "[{'x': 1}]"],
    nested: ["INTEGER[][]", "[[1, 2], [3]]"],
    pairs: ["MAP(DOUBLE, VARCHAR)", "{1.5=a}"],
    price: ["DECIMAL(3,2)", "-1.15"],
  });
});

test("a Parquet interval is months, days and milliseconds", async () => {
  const data = [new Uint8Array(Uint32Array.of(1, 2, 2500).buffer)];
  const column = { name: "span", type: "FIXED_LEN_BYTE_ARRAY", type_length: 12 } as const;
  const written = parquetWriteBuffer({
    columnData: [{ name: "span", data }],
    schema: [
      { name: "root", num_children: 1 },
      { ...column, converted_type: "INTERVAL", repetition_type: "REQUIRED" },
    ],
  });
  expect((await load(written)).rows).toEqual([["1 month 2 days 00:00:02.5"]]);
});

test.each([
  ["wide-decimal.arrow", '"amount" holds the type decimal(60, 2), with more than 38 digits'],
  ["wide-decimal.parquet", '"amount" holds the type decimal(60, 2), with more than 38 digits'],
  ["hundreds.arrow", '"n" holds the type decimal(5, -2), with a negative scale'],
  ["int128.arrow", '"total" holds the type int128'],
  ["int128.parquet", '"total" holds the type int128'],
  ["dense-union.arrow", '"either" holds the type dense union'],
  ["empty-struct.arrow", '"nothing" holds the type struct, with no fields'],
])("%s is refused by its column and type, and breaks nothing", async (name, message) => {
  await load("n\n1\n");
  await expect(load(fixture(`types/${name}`))).rejects.toThrow(message);
  expect(await select("FROM t")).toEqual([{ n: 1 }]);
  expect((await load("n\n2\n")).rows).toEqual([["2"]]);
});

test("Arrow that DuckDB cannot decode breaks no later load", async () => {
  const file = new Uint8Array(await fixture("typed/decimal64.arrow").blob.arrayBuffer());
  expect(() => database.insertArrow("raw", file.subarray(8), "create")).toThrow();
  expect((await load("n\n2\n")).rows).toEqual([["2"]]);
});
