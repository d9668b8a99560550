import { expect, test } from "vitest";
import { TDigest } from "../../src/sketch/tdigest/tdigest.ts";
import { dropTable, listTables } from "../../src/sql/tables.ts";
import { openSql } from "./support.ts";

const { database, run, rows, store, failure } = await openSql();
const tableNames = async () => (await listTables(database)).map(({ name }) => name);

test.each([
  ["1::TINYINT", "integer", 1],
  ["-9007199254740992", "integer", -(2 ** 53)],
  ["9007199254740993", "integer", 9007199254740993n],
  ["18446744073709551615::UBIGINT", "integer", 2n ** 64n - 1n],
  ["sum(3)", "integer", 3],
  ["(2::HUGEINT << 100)", "integer", 2n ** 101n],
  ["9007199254740993::DECIMAL(20,0)", "integer", 9007199254740993n],
  ["1.25", "number", 1.25],
  ["0.1::FLOAT", "number", 0.1],
  ["'nan'::DOUBLE", "number", NaN],
  ["'é😀'", "text", "é😀"],
  ["'b'::ENUM('a,(', 'b')", "text", "b"],
  ["true", "boolean", true],
  ["DATE '2024-02-29'", "date", "2024-02-29"],
  ["TIMESTAMP '2024-02-29 10:00:00.000001'", "timestamp", "2024-02-29T10:00:00.000001"],
  ["TIMESTAMPTZ '2024-02-29 10:00:00+02'", "timestamp", "2024-02-29T08:00:00Z"],
  ["TIME '10:30'", "other", "10:30:00"],
  ["INTERVAL 2 DAY", "other", "2 days"],
  ["'ab'::BLOB", "binary", Uint8Array.of(97, 98)],
  ["NULL", "integer", null],
  ["[1.5, NULL]", "list", [1.5, null]],
  ["[[1::BIGINT], []]", "list", [[1], []]],
  ["[1, 2]::INT[2]", "list", [1, 2]],
  [`{'a "b"': DATE '2020-01-01', time: [1]}`, "other", { 'a "b"': "2020-01-01", time: [1] }],
  ["(1, 'x')", "other", { v1: 1, v2: "x" }],
  ["MAP {'k': 1.5}", "other", [{ key: "k", value: 1.5 }]],
])("reads and stores %s", async (expression, kind, value) => {
  const sql = `SELECT ${expression} AS v`;
  expect(await run(sql)).toMatchObject({ columns: [{ name: "v", kind }], rows: [[value]] });
  expect(await store("stored", sql)).toMatchObject({ columns: [{ kind }], rowCount: 1 });
  expect(await rows("FROM stored")).toEqual([[value]]);
  await dropTable(database, "stored");
});

test("gives the rows of the last statement, of whatever sort", async () => {
  expect(await run("CREATE TABLE t (x INT); -- no rows")).toEqual({ columns: [], rows: [] });
  expect(await rows("INSERT INTO t VALUES (1), (2) RETURNING x * 2")).toEqual([[2], [4]]);
  expect(await rows("SELECT 0; SELECT x, x FROM t ORDER BY x DESC;")).toEqual([
    [2, 2],
    [1, 1],
  ]);
  expect(await rows("SHOW TABLES")).toEqual([["t"]]);
  expect((await rows("DESCRIBE t"))[0].slice(0, 2)).toEqual(["x", "INTEGER"]);
  expect(await rows("SUMMARIZE t")).toHaveLength(1);
  expect(await rows("PIVOT t ON x USING count(*)")).toEqual([[1, 1]]);
  expect(await rows("CALL range(2)")).toEqual([[0], [1]]);
  expect((await rows("EXPLAIN FROM t"))[0][1]).toContain("SCAN");
  expect(await rows("SELECT array(0.5, 0.9), `x` FROM t LIMIT 1")).toEqual([[[0.5, 0.9], 1]]);
  expect(await rows("  -- nothing")).toEqual([]);
  await dropTable(database, "T");
});

test.each([
  ["SELECT 'é😀'; SELECT 'é😀', nope FROM range(3)", "Binder Error: Referenced column", "nope"],
  ["SELECT 'é😀' FORM t", 'syntax error at or near "t"', "t"],
  ["SELECT 1 +", "syntax error at end of input", "+"],
  ["SELECT 1) UNION (SELECT 2", 'syntax error at or near ")"', ")"],
  ["SELECT 'open", "unterminated quoted string", "'open"],
  ["SELEC 1", 'syntax error at or near "SELEC"', "SELEC"],
  ["FROM missing", "Table with name missing does not exist", "missing"],
  ["BEGIN; SELECT 1", "never ended", "BEGIN"],
])("points at the fault in %s", async (sql, message, at) => {
  expect(await failure(sql)).toEqual({ message: expect.stringContaining(message), at });
});

test("a failed transaction is rolled back", async () => {
  await failure("BEGIN; CREATE TABLE half AS SELECT 1; SELECT error('no'); COMMIT");
  expect(await tableNames()).toEqual([]);
});

test("a stored table is replaced only by a query that succeeds", async () => {
  await run("CREATE VIEW Kept AS SELECT 1 AS x");
  await store("kept", "SELECT x + 1 AS x FROM kept");
  await expect(store("kept", "SELECT error('no')")).rejects.toThrow("no");
  expect(await rows("FROM kept")).toEqual([[2]]);
  expect(await store("kept", "CREATE TABLE other (x INT)")).toBeNull();
  expect(await store("other", "INSERT INTO other VALUES (1)")).toBeNull();
  expect(await tableNames()).toEqual(["other"]);
  await dropTable(database, "other");
});

test("lists tables and working views as they are now, and knows digests", async () => {
  const hex = Buffer.from(new TDigest().add(1).toBytes()).toString("hex");
  await run(`CREATE TABLE d AS FROM (VALUES (NULL, 'x'::BLOB), (unhex('${hex}'), NULL)) t(a, b);
    CREATE VIEW v AS SELECT a FROM d`);
  const digest = { name: "a", type: "BLOB", kind: "sketch", sketch: "tdigest" };
  const columns = [digest, { name: "b", type: "BLOB", kind: "binary" }];
  expect((await run("FROM d")).columns).toEqual(columns);
  expect(await listTables(database)).toEqual([
    { name: "d", columns, rowCount: 2 },
    { name: "v", columns: [digest], rowCount: 2 },
  ]);
  await run("INSERT INTO d FROM d");
  expect((await listTables(database)).map(({ rowCount }) => rowCount)).toEqual([4, 4]);
  await dropTable(database, "d");
  expect(await tableNames()).toEqual([]);
});
