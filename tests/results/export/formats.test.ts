import { parquetReadObjects } from "hyparquet";
import { describe, expect, test } from "vitest";
import { exportRows, formatOfFile } from "../../../src/results/export/formats.ts";
import { testEngine } from "../../support/engine.ts";

const engine = testEngine();

async function exported(sql, format) {
  return new Blob(await collect(exportRows(await engine.query(sql), format)));
}

async function collect(pieces) {
  const all = [];
  for await (const piece of pieces) all.push(piece);
  return all;
}

const text = async (sql, format) => (await exported(sql, format)).text();
const parquet = async (sql) =>
  parquetReadObjects({ file: await (await exported(sql, "parquet")).arrayBuffer(), utf8: false });

describe("CSV", () => {
  test("quotes what needs it, and tells NULL from empty text", async () => {
    const sql = `SELECT 'a,b' AS "x, y", 'say "hi"' AS q, NULL AS n, '' AS e, 'l' || chr(10) || 'f' AS l`;
    expect(await text(sql, "csv")).toBe('"x, y",q,n,e,l\n"a,b","say ""hi""",,"","l\nf"\n');
  });

  test("keeps every digit, and writes bytes as base64 and lists as JSON", async () => {
    const sql = "SELECT 1 / 3 AS a, 9007199254740993 AS b, 'abc'::BLOB AS c, [1, 2] AS d";
    expect(await text(sql, "csv")).toBe(
      'a,b,c,d\n0.3333333333333333,9007199254740993,YWJj,"[1,2]"\n',
    );
  });

  test.each(["=1+1", "+A1", "-2+3", "@SUM(A1)", "＝1"])("%s stays text", async (formula) => {
    const sql = `SELECT '${formula}' AS "${formula}"`;
    for (const format of ["csv", "tsv"]) {
      expect(await text(sql, format)).toBe(`'${formula}\n'${formula}\n`);
    }
  });

  test("a negative number is no formula", async () => {
    expect(await text("SELECT -1.5 AS a, '-7' AS b, '-' AS c", "tsv")).toBe(
      "a\tb\tc\n-1.5\t-7\t-\n",
    );
  });
});

test("JSON holds as strings what its numbers cannot", async () => {
  const sql = `SELECT 1.5 AS a, 9007199254740993 AS b, 'inf'::DOUBLE AS c, DATE '2024-02-29' AS d,
    {'k': [true, NULL]} AS e, '=1' AS f, 2 AS a`;
  expect(JSON.parse(await text(sql, "json"))).toEqual([
    {
      a: 1.5,
      b: "9007199254740993",
      c: "Infinity",
      d: "2024-02-29",
      e: { k: [true, null] },
      f: "=1",
      a_1: 2,
    },
  ]);
});

describe("Parquet", () => {
  test("keeps each type", async () => {
    const [row, empty] = await parquet(`
      SELECT true AS flag, 7 AS small, 9007199254740993 AS big, 0.1::DOUBLE AS real,
        -12.34::DECIMAL(9, 2) AS money, 'é' AS word, '\\x00\\xFF'::BLOB AS bytes, DATE '1969-12-31' AS day,
        TIMESTAMP '2024-02-29 12:30:01.25' AS moment, [1.5::DOUBLE, NULL] AS list,
        [{'mean': 2.5::DOUBLE, 'a, b': 3}] AS structs
      UNION ALL BY NAME SELECT NULL AS flag`);
    expect(row).toEqual({
      flag: true,
      small: 7,
      big: 9007199254740993n,
      real: 0.1,
      money: -12.34,
      word: "é",
      bytes: new Uint8Array([0, 255]),
      day: new Date("1969-12-31"),
      moment: new Date("2024-02-29T12:30:01.250Z"),
      list: [1.5, null],
      structs: [{ mean: 2.5, "a, b": 3 }],
    });
    expect(Object.values(empty).every((value) => value == null)).toBe(true);
  });

  test("holds every row of several row groups", async () => {
    const rows = await parquet(
      "SELECT i::INTEGER AS i, 'k' || i % 3 AS key FROM range(120001) t(i)",
    );
    expect(rows.length).toBe(120_001);
    expect(rows.every(({ i, key }, at) => i === at && key === `k${at % 3}`)).toBe(true);
  });

  test("names a value that it cannot hold", async () => {
    await expect(parquet("SELECT 'infinity'::DATE AS due")).rejects.toThrow(/cannot hold.*"due"/);
  });
});

test("long decimals and integers, and fine times, keep every digit in every format", async () => {
  const long = "12345678901234567.891";
  const sql = `SELECT ${long} AS a, -0.12345678901234567891::DECIMAL(20, 20) AS b, [{k: ${long}}] AS c,
    MAP {1: ${long}} AS d, -(2::HUGEINT << 100) AS e, 18446744073709551615::UBIGINT AS f,
    TIMESTAMP_NS '2024-02-29 10:00:00.123456789' AS g, 1.50::DECIMAL(38, 20) AS h`;
  const [huge, unsigned, time] = [-(2n ** 101n), 2n ** 64n - 1n, "2024-02-29T10:00:00.123456789"];
  expect((await text(sql, "csv")).split("\n")[1]).toBe(
    `${long},-0.12345678901234567891,"[{""k"":${long}}]","[{""key"":1,""value"":${long}}]",${huge},${unsigned},${time},1.5`,
  );
  expect((await text(sql, "json")).split("\n")[1]).toBe(
    `{"a":${long},"b":-0.12345678901234567891,"c":[{"k":${long}}],"d":[{"key":1,"value":${long}}],"e":"${huge}","f":"${unsigned}","g":"${time}","h":1.5}`,
  );

  const blob = await exported(sql, "parquet");
  await engine.load({ table: "back", files: [{ name: "back.parquet", blob }], options: {} });
  const back = await engine.query(
    "SELECT [a::TEXT, b::TEXT, c[1].k::TEXT, e::TEXT, f::TEXT] FROM back",
  );
  expect(back.rows[0][0]).toEqual([
    long,
    expect.stringMatching(/^-0?\.12345678901234567891$/),
    long,
    `${huge}`,
    `${unsigned}`,
  ]);
  const [{ g }] = await parquetReadObjects({
    file: await blob.arrayBuffer(),
    columns: ["g"],
    parsers: { timestampFromNanoseconds: (count) => count },
  });
  expect(g).toBe(1709200800123456789n);
});

test("a result with no rows is still a valid file", async () => {
  const sql = "SELECT 1 AS a WHERE false";
  expect([await text(sql, "csv"), await text(sql, "json"), await parquet(sql)]).toEqual([
    "a\n",
    "[]\n",
    [],
  ]);
});

test("a file's extension names its format", () => {
  expect(["a.CSV", "b.parquet", "c.txt"].map(formatOfFile)).toEqual(["csv", "parquet", undefined]);
});
