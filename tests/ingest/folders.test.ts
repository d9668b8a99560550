import { cpSync, mkdirSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { openFile, openPath } from "../../src/cli/open-path.ts";
import { file, fixturePath, load, select } from "./loading.ts";

const folder = mkdtempSync(join(tmpdir(), "foldbook-"));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name: string, text = "") {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

test.each([
  ["k=S%C3%A3o%20Paulo", "São Paulo"],
  ["k=%e5%8c%97%F0%9F%98%80", "北😀"],
  ["k=100%", "100%"],
  ["k=a%2525+b%3Dc", "a%25+b=c"],
  ["k=__HIVE_DEFAULT_PARTITION__", null],
])("the folder %s holds the key %s", async (name, key) => {
  expect((await load(file("n\n1\n", `${name}/part-0.csv`))).rows).toEqual([["1", key]]);
});

describe("a Delta table", () => {
  test("is its latest version, with the log's partition values and later columns", async () => {
    const { columns, warnings, said } = await load(await openPath(fixturePath("delta/changed")));
    const at = "2024-03-04 12:00:00";
    expect(await select('SELECT city, "at"::VARCHAR AS at, ms, ok FROM t ORDER BY ms')).toEqual([
      { city: "São/P 1%", at, ms: 1, ok: null },
      { city: null, at, ms: 3, ok: null },
      { city: "007", at, ms: 4, ok: true },
      { city: "007", at, ms: 50, ok: false },
    ]);
    expect(columns).toContainEqual({ name: "at", type: "TIMESTAMP" });
    expect(warnings).toEqual([]);
    expect(said).toBe(
      "The folder is a Delta table. Its latest version, 3, was read: 3 files of 5.",
    );
  });

  const simple = () => openPath(fixturePath("typed/delta"));
  const commit = (version: number, action: unknown) =>
    file(JSON.stringify(action), `_delta_log/${String(version).padStart(20, "0")}.json`);
  const mapped = { "delta.columnMapping.mode": "name" };

  test.each([
    [{ add: { path: "a", deletionVector: { pathOrInlineDv: "x" } } }, "uses deletion vectors"],
    [{ metaData: { schemaString: "", partitionColumns: [], configuration: mapped } }, "mapping"],
    [{ protocol: { minReaderVersion: 3, readerFeatures: ["new"] } }, "uses the feature new"],
    [{ protocol: { minReaderVersion: 4 } }, "uses reader version 4"],
    [{ add: { path: "file:/elsewhere/a.parquet" } }, "uses files outside its folder"],
    [{ add: { path: "gone.parquet" } }, "lacks its file gone.parquet"],
    [{ add: 5 }, "is not what a Delta log holds"],
  ])("with %j is refused", async (action, message) => {
    await expect(load([...(await simple()), commit(2, action)])).rejects.toThrow(message);
  });

  test("with a gap in its log, or beside another, is refused", async () => {
    await expect(load([...(await simple()), commit(3, {})])).rejects.toThrow("lacks version 2");
    await expect(load([...(await simple()), ...(await simple())])).rejects.toThrow("several");
  });

  test("names a file that its log does not list", async () => {
    const { rowCount, warnings } = await load([...(await simple()), file("id\n1\n", "more.csv")]);
    expect(rowCount).toBe(2);
    expect(warnings[0].message).toBe('The Delta log does not list "more.csv", so it was left out.');
  });

  test("is not read by one of its partitions", async () => {
    cpSync(fixturePath("delta/changed"), join(folder, "copy"), { recursive: true });
    await expect(openPath(join(folder, "copy/city=007"))).rejects.toThrow("part of a Delta table");
  });
});

test.each([
  ["hudi", ".hoodie/hoodie.properties", "day=1", "is a Hudi table"],
  ["iceberg", "metadata/v1.metadata.json", "data", "is an Iceberg table"],
])("a folder of %s is refused by name, whole or in part", async (root, mark, part, message) => {
  write(`${root}/${mark}`);
  write(`${root}/${part}/part-0.csv`, "n\n1\n");
  await expect(openPath(join(folder, root))).rejects.toThrow(message);
  await expect(openPath(join(folder, root, part))).rejects.toThrow(message);
});

test.each([
  [3_000_000_001, "has 3 GB, more than the limit of 3 GB"],
  [2 ** 32 + 4, "has 4.29 GB, more than the limit of 3 GB"],
])("a file of %d bytes is refused unread", async (size, message) => {
  const path = write("sparse.csv", "n\n1\n");
  truncateSync(path, size);
  await expect(openPath(path)).rejects.toThrow(message);
});

test("a notebook or a bundle past 4 GiB is never opened in part", async () => {
  const path = write("sparse.md");
  truncateSync(path, 2 ** 32 + 4);
  const outcome = await openFile(path).then(({ size }) => String(size), String);
  expect(outcome).toMatch(/^4294967300$|more than the limit of 3 GB/);
});
