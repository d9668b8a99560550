import { expect, test } from "vitest";
import { openSql } from "./support.ts";

const { run, rows, failure } = await openSql(`
  import { aggregator, udf, userDefinedAggregateFunction, Encoders, TDigest } from "foldbook";

  const show = (value) => JSON.stringify(value, function (key, it) {
    if (this[key] instanceof Date) return "Date " + it;
    return it instanceof Uint8Array ? "bytes " + it : it;
  });
  const seeing = (options) => aggregator({
    zero: () => [],
    reduce: (all, ...args) => [...all, args],
    merge: (a, b) => a.concat(b),
    finish: show,
    ...options,
  });
  export const seen = seeing({});
  export const seenWithNulls = seeing({ acceptNulls: true });
  export const shown = udf((value) => show(value));
  export const shownWithNulls = udf((value) => show(value), { acceptNulls: true });
  export const nextLong = udf((value: bigint) => value + 1n, { inputEncoders: [Encoders.long] });
  export const nulls = userDefinedAggregateFunction({
    inputSchema: { x: Encoders.double },
    bufferSchema: { count: Encoders.int },
    dataType: Encoders.int,
    deterministic: true,
    initialize(buffer) { buffer.count = 0; },
    update(buffer, input) { if (input.x === null) buffer.count++; },
    merge(buffer, other) { buffer.count += other.count; },
    evaluate: (buffer) => buffer.count,
  });
  export const rowCount = aggregator({
    zero: () => 0, reduce: (n) => n + 1, merge: (a, b) => a + b, finish: (n) => n,
  });
  let calls = 0;
  export const ticket = udf(() => ++calls);
  const answers = {
    text: "é😀", flag: false, long: 2n ** 60n + 1n, time: new Date("1969-07-20T20:17:40.123Z"),
    bytes: Uint8Array.of(1, 2), list: [1.5, null], nested: { a: [{ b: "c" }, null], d: null },
    digest: new TDigest().add(1), none: [],
  };
  export const answer = udf((key: string) => answers[key]);
`);

const one = async (sql) => (await rows(sql))[0][0];

test.each([
  ["-3::TINYINT", -3],
  ["4000000000::UINTEGER", 4e9],
  ["-5000000000", -5e9],
  ["9007199254740992", 2 ** 53],
  ["7::HUGEINT", 7],
  ["1.25", 1.25],
  ["0.5::FLOAT", 0.5],
  ["true", true],
  ["'b'::ENUM('a', 'b')", "b"],
  ["DATE '2024-02-29'", "Date 2024-02-29T00:00:00.000Z"],
  ["TIMESTAMP '1969-12-31 23:59:59.5'", "Date 1969-12-31T23:59:59.500Z"],
  ["TIMESTAMPTZ '2024-01-01 02:00:00+02'", "Date 2024-01-01T00:00:00.000Z"],
  ["'ab'::BLOB", "bytes 97,98"],
  ["[1::BIGINT, NULL]", [1, null]],
  ["array(0.5, 0.9)", [0.5, 0.9]],
  ["{a: 1.5, b: [{c: 'd'}]}", { a: 1.5, b: [{ c: "d" }] }],
  ["MAP {1: 'a'}", [{ key: 1, value: "a" }]],
])("%s arrives as it should, from a column or as a constant", async (expression, value) => {
  const from = `FROM (VALUES (${expression}), (NULL)) t(v)`;
  const text = JSON.stringify(value);
  expect(await rows(`SELECT shown(v), shown(${expression}) ${from}`)).toEqual([
    [text, text],
    [null, text],
  ]);
  expect(await one(`SELECT seen(v) ${from}`)).toBe(`[[${text}]]`);
});

test("NULL skips the row, unless the function asks for it", async () => {
  const from = "FROM (VALUES (1, 'a'), (NULL, 'b'), (3, NULL)) t(x, s)";
  expect(
    await rows(`SELECT seen(x, s), seenWithNulls(x, s), nulls(x), seen(NULL) ${from}`),
  ).toEqual([['[[1,"a"]]', '[[1,"a"],[null,"b"],[3,null]]', 1, "[]"]]);
  expect(await rows("SELECT shown(NULL), shownWithNulls(NULL)")).toEqual([[null, "null"]]);
});

test("NULLs keep their rows across batches", async () => {
  const from =
    "FROM (SELECT CASE WHEN i % 7 > 0 OR i < 3000 THEN i END AS x FROM range(70000) r(i))";
  const [[ours, theirs, ...middles]] = await rows(
    `SELECT nulls(x), count(*) - count(x), percentile(x, 0.5), median(x) ${from}`,
  );
  expect([ours, middles[0]]).toEqual([theirs, middles[1]]);
});

test.each([
  "9007199254740993",
  "-9007199254740993",
  "18446744073709551615::UBIGINT",
  "2::HUGEINT << 70",
  "[9007199254740993]",
  "{id: 9007199254740993::DECIMAL(20, 0)}",
])("%s is never rounded", async (large) => {
  for (const call of ["seen(v)", "shown(v)", `shown(${large})`]) {
    const { message } = await failure(`SELECT ${call} FROM (SELECT ${large} AS v)`);
    expect(message).toContain("Encoders.long");
  }
});

test("a large integer reaches a function that takes one, and harms none that skips it", async () => {
  const from = "FROM (VALUES (1), (9007199254740993)) t(v)";
  expect(await rows(`SELECT nextLong(v) ${from}`)).toEqual([[2], [9007199254740994n]]);
  expect(await one(`SELECT seen(v) FILTER (v < 2) ${from}`)).toBe("[[1]]");
});

test("whole rows arrive as objects, and a star as so many arguments", async () => {
  await run("CREATE TABLE staff AS FROM (VALUES ('Ada', 3000), ('Bo', NULL)) t(Name, salary)");
  expect(await rows("SELECT seen(staff), seen(*), rowCount(*), rowCount() FROM staff")).toEqual([
    ['[[{"Name":"Ada","salary":3000}],[{"Name":"Bo","salary":null}]]', '[["Ada",3000]]', 2, 2],
  ]);
  expect(await one("SELECT shown(s) FROM staff s")).toBe('{"Name":"Ada","salary":3000}');
});

test("a function without arguments is called for each row and each place", async () => {
  expect(new Set((await rows("SELECT ticket(), ticket() FROM range(3)")).flat()).size).toBe(6);
});

test.each([
  ["text", "VARCHAR", "text", "é😀"],
  ["flag", "BOOLEAN", "boolean", false],
  ["long", "BIGINT", "integer", 2n ** 60n + 1n],
  ["time", "TIMESTAMP", "timestamp", "1969-07-20T20:17:40.123"],
  ["bytes", "BLOB", "binary", Uint8Array.of(1, 2)],
  ["list", "DOUBLE[]", "list", [1.5, null]],
  ["none", "DOUBLE[]", "list", []],
  [
    "nested",
    "STRUCT(a STRUCT(b VARCHAR)[], d DOUBLE)",
    "other",
    { a: [{ b: "c" }, null], d: null },
  ],
  ["digest", "BLOB", "sketch", expect.any(Uint8Array)],
])("a result that is %s becomes a %s", async (key, type, kind, value) => {
  expect(await run(`SELECT answer(k) AS v FROM (VALUES (NULL), ('${key}')) t(k)`)).toEqual({
    columns: [{ name: "v", type, kind, sketch: kind === "sketch" ? "tdigest" : undefined }],
    rows: [[null], [value]],
  });
});
