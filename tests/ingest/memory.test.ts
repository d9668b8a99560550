import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, onTestFinished, test } from "vitest";
import { limits } from "../../src/ingest/limits.ts";
import { loadTable } from "../../src/sql/load/load-table.ts";
import { database, file, fixture, load, select } from "./loading.ts";

const lines = (count: number, line: (row: number) => string) =>
  Array.from({ length: count }, (_, row) => `${line(row)}\n`).join("");

async function sheetOf(rows: string) {
  const parts = unzipSync(new Uint8Array(await fixture("workbooks/flaws.xlsx").blob.arrayBuffer()));
  parts["xl/worksheets/sheet1.xml"] = strToU8(
    `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  );
  return zipSync(parts, { level: 1 });
}
const textCell = (text: string) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;

test("JSON with one of many keys on each line takes the memory of its values", async () => {
  // Stored plainly, its 18 million cells would take 144 MB or more.
  const json = lines(60_000, (row) => `{"k${row % 300}":${row % 2 ? `"v${row}"` : row}}`);
  const report = await loadTable(database, { table: "t", files: [file(json)], options: {} });
  expect([report.rowCount, report.columns.length]).toEqual([60_000, 300]);
  const [{ bytes }] = await select(
    "SELECT sum(memory_usage_bytes)::DOUBLE AS bytes FROM duckdb_memory()",
  );
  expect(bytes).toBeLessThan(20e6);

  const counts = `count(k8) AS n, count(*) FILTER (k8 = rowid) AS numbers,
    count(*) FILTER (k299 = 'v' || rowid) AS texts`;
  expect(await select(`SELECT ${counts} FROM t`)).toEqual([{ n: 200, numbers: 200, texts: 200 }]);
  await select(
    "UPDATE t SET k8 = 1 WHERE k0 = 0; ALTER TABLE t DROP k1; INSERT INTO t (k8) VALUES (1)",
  );
  expect(await select("SELECT count(k8) AS n FROM t")).toEqual([{ n: 202 }]);
});

test("JSON whose keys are data is refused by a limit, and told the way out", async () => {
  const usual = { ...limits };
  Object.assign(limits, { sparseKeys: 150, smallSparseCells: 30_000 });
  onTestFinished(() => void Object.assign(limits, usual));
  const keyed = (count: number) => lines(count, (row) => `{"k${row % 200}":1}`);
  expect((await load(keyed(160))).columns).toHaveLength(160);
  await expect(load(keyed(400))).rejects.toThrow(/more keys than the limit of 150 .* as values/);
});

test("a misfit in a column that is mostly NULL is named by its line", async () => {
  const json = lines(400, (row) => (row % 20 ? '{"a":1}' : `{"b":${row === 200 ? '"x"' : row}}`));
  expect((await load(json)).said).toContain('except for "x" (line 201)');
});

test("short rows under a wide header are read in several batches", async () => {
  const names = Array.from({ length: 200 }, (_, field) => `c${field}`);
  const body = lines(21_000, (row) => `<row><c><v>${row}</v></c><c><v>1</v></c></row>`);
  const sheet = await sheetOf(`<row>${names.map(textCell).join("")}</row>${body}`);
  for (const content of [`${names}\n${lines(21_000, (row) => `${row},1`)}`, sheet]) {
    await loadTable(database, { table: "t", files: [file(content)], options: { headerRow: 1 } });
    expect(await select("SELECT count(*) AS n FROM t WHERE c0 = rowid")).toEqual([{ n: 21_000 }]);
  }
});

describe("the limit for a cell holds to the byte", () => {
  const limit = 100_000;
  const x = (length: number) => "x".repeat(length);
  test.each<[string, (bytes: number) => string | Promise<Uint8Array>]>([
    ["a row of CSV", (bytes) => `a,b\r\n1,${x(bytes - 2)}\r\n2,y\r\n`],
    ["its last row", (bytes) => `a,b\n1,${x(bytes - 2)}`],
    ["a JSON string", (bytes) => `{"a":"${x(bytes)}"}\n{"a":"y"}\n`],
    ["a JSON array", (bytes) => `[{"a":["${x(bytes - 8)}","y"]}]`],
    [
      "a workbook",
      (bytes) => sheetOf(`<row>${textCell("a")}</row><row>${textCell(`é${x(bytes - 2)}`)}</row>`),
    ],
  ])("in %s", async (_, content) => {
    const usual = limits.rowBytes;
    limits.rowBytes = limit;
    onTestFinished(() => void (limits.rowBytes = usual));
    expect((await load(await content(limit), { headerRow: 1 })).rowCount).toBeGreaterThan(0);
    await expect(load(await content(limit + 1), { headerRow: 1 })).rejects.toThrow(
      /longer than the limit of 100 kB .*(line|row) \d/,
    );
  });
});

test("a huge JSON string is refused before the rest of it is read", async () => {
  const usual = limits.rowBytes;
  limits.rowBytes = 1e6;
  onTestFinished(() => void (limits.rowBytes = usual));
  let read = 0;
  const loading = loadTable(
    database,
    { table: "t", files: [file(`{"a":"${"x".repeat(20e6)}"}`)], options: {} },
    { onProgress: ({ share = 0 }) => (read = share) },
  );
  await expect(loading).rejects.toThrow("longer than the limit of 1 MB for a cell, on line 1");
  expect(read).toBeLessThan(0.3);
});
