import { gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, test } from "vitest";
import { TDigest } from "../../src/sketch/tdigest/tdigest.ts";
import { file, fixture, load, select } from "./loading.ts";

const parquet = (columns: Record<string, unknown[]>, name = "data.parquet") =>
  file(
    parquetWriteBuffer({
      columnData: Object.entries(columns).map(([name, data]) => ({ name, data })),
    }),
    name,
  );

/** Each column's type and values, as fixtures/write.py gave them to pyarrow. */
const written = {
  id: ["BIGINT", "9007199254740993", null, "-1"],
  name: ["VARCHAR", "Łódź", null, ""],
  kind: ["VARCHAR", "a", null, "a"],
  ratio: ["DOUBLE", "0.1", null, "inf"],
  ok: ["BOOLEAN", "true", null, "false"],
  price: ["DECIMAL(25,2)", "12345678901234567890.12", null, "-0.07"],
  day: ["DATE", "2024-02-29", null, "1969-12-31"],
  seen: ["TIMESTAMP", "2024-03-04 10:15:30.123456", null, "1960-01-01 00:00:00"],
  zoned: ["TIMESTAMP", "2024-03-04 09:15:30.123456", null, null],
  clock: ["TIME", "10:15:30", null, "00:00:00"],
  bytes: ["BLOB", "\\x00\\xFF", null, ""],
  scores: ["BIGINT[]", "[1, NULL]", null, "[]"],
  last: [
    'STRUCT("at" TIMESTAMP, "cost" DECIMAL(9,2))',
    "{'at': '2024-03-04 09:15:30.123456', 'cost': 1.50}",
    null,
    "{'at': NULL, 'cost': NULL}",
  ],
  tags: ["MAP(VARCHAR, INTEGER)", "{k=1}", null, "{}"],
};

async function byColumn(...input: Parameters<typeof load>) {
  const { columns, rows, notices } = await load(...input);
  expect(notices.filter(({ message }) => !/"zoned".*UTC/.test(message))).toEqual([]);
  return Object.fromEntries(
    columns.map(({ name, type }, index) => [name, [type, ...rows.map((row) => row[index])]]),
  );
}

test.each([
  "snappy.parquet",
  "gzip.parquet",
  "zstd.parquet",
  "lz4.feather",
  "zstd.feather",
  "stream.arrows",
])("%s keeps every type and value", async (name) => {
  expect(await byColumn(fixture(`typed/${name}`))).toEqual(written);
});

test.each(["snappy", "gzip", "zstd"])("Parquet as Spark writes it, with %s", async (codec) => {
  const { digest, ...others } = await byColumn(fixture(`spark/spark.${codec}.parquet`));
  expect(digest[0]).toBe("BLOB");
  expect(Object.values(others).map(([type, first]) => `${type}: ${first}`)).toEqual([
    "INTEGER: 1",
    "TIMESTAMP: 2024-03-31 01:30:00.123456",
    "TIMESTAMP: 2024-03-31 01:30:00",
    "DATE: 2024-02-29",
    "DECIMAL(12,3): 3.750",
    "DECIMAL(30,2): 12345678901234567890.12",
    "INTEGER[]: [1, NULL, 3]",
    "STRUCT(a INTEGER, b VARCHAR): {'a': 1, 'b': x}",
    "MAP(VARCHAR, INTEGER): {k=1}",
    "BIGINT: 9007199254740993",
  ]);
});

test.each(["snappy.parquet", "csv", "json"])(
  "the digests in Spark's %s hold their values",
  async (format) => {
    await load(fixture(`spark/spark.${format}`));
    const digests = (await select("SELECT digest FROM t")).map(({ digest }) =>
      TDigest.fromBytes(digest as Uint8Array),
    );
    expect(digests.map(({ count }) => count)).toEqual([2, 2, 0]);
    expect(digests[1].quantile(0.5)).toBe(35);
  },
);

test("a gzipped Parquet file is unpacked first", async () => {
  const packed = gzipSync(await fixture("typed/snappy.parquet").blob.arrayBuffer());
  expect(await byColumn(packed)).toEqual(written);
});

test("Arrow as Polars writes it, with views and large lists", async () => {
  expect((await load(fixture("typed/polars.arrow"))).rows).toEqual([
    ["a text of more than twelve bytes", "x", "[a]", null],
    [null, "y", null, null],
  ]);
});

test("Feather whose LZ4 blocks refer to each other", async () => {
  await load(fixture("typed/long.feather"));
  expect(await select("SELECT count(*) AS n FROM t WHERE n = rowid % 100")).toEqual([
    { n: 50_000 },
  ]);
});

test("a row group longer than a batch keeps its order", async () => {
  const n = Array.from({ length: 70_000 }, (_, row) => row);
  const columnData = [
    { name: "n", data: n },
    { name: "text", data: n.map(String) },
  ];
  await load(parquetWriteBuffer({ columnData, rowGroupSize: n.length }));
  expect(await select("SELECT count(*) AS n FROM t WHERE n = rowid AND text = n::VARCHAR")).toEqual(
    [{ n: 70_000 }],
  );
});

test.each(["snappy.parquet", "lz4.feather", "stream.arrows"])(
  "%s cut short is refused",
  async (name) => {
    const { blob } = fixture(`typed/${name}`);
    await expect(load({ name, blob: blob.slice(0, blob.size - 200) })).rejects.toThrow(
      /is an? (Parquet|Arrow) file that seems damaged or cut short/,
    );
  },
);

test("a chosen type never rounds, and counts what it loses", async () => {
  const { rows, types, said } = await load(parquet({ a: [1, 2.5, 3], b: [1, 2, 3] }), {
    columns: { a: { type: "integer" }, b: { type: "text" } },
  });
  expect(types).toEqual(["BIGINT", "VARCHAR"]);
  expect(rows.map(([a]) => a)).toEqual(["1", null, "3"]);
  expect(said).toBe('Column "a" was read as BIGINT, with NULL for 1 value that does not fit.');
});

test("names that differ only in case both stay", async () => {
  expect((await load(parquet({ a: [1], A: [2] }))).names).toEqual(["a", "A_2"]);
});

describe("several files", () => {
  test("are joined by column name", async () => {
    const { rows, notices } = await load([
      parquet({ a: [1], b: ["x"] }),
      parquet({ b: ["y"], a: [2] }),
    ]);
    expect(rows.join(" ")).toBe("1,x 2,y");
    expect(notices).toEqual([]);
  });

  test("whose types differ take one that holds both", async () => {
    const { rows, said } = await load([parquet({ a: [1] }), parquet({ a: [2.5] }, "b.parquet")]);
    expect(rows.flat()).toEqual(["1.0", "2.5"]);
    expect(said).toMatch(/^b.parquet: Column "a" is DOUBLE here and INTEGER in the files before/);
  });

  test("must have the same columns", async () => {
    await expect(load([parquet({ a: [1] }), parquet({ b: [1] }, "b.parquet")])).rejects.toThrow(
      'b.parquet does not have the columns of data.parquet: it lacks "a", and has "b".',
    );
  });

  test("get the columns that their folders name", async () => {
    const { names, types, rows } = await load([
      parquet({ n: [1, 2] }, "day=2024-03-04/city=a%2Fb/part-0.parquet"),
      parquet({ n: [3] }, "day=2024-03-05/city=__HIVE_DEFAULT_PARTITION__/part-0.parquet"),
    ]);
    expect([names, types]).toEqual([
      ["n", "day", "city"],
      ["INTEGER", "DATE", "VARCHAR"],
    ]);
    expect(rows.join(" ")).toBe("1,2024-03-04,a/b 2,2024-03-04,a/b 3,2024-03-05,");
  });
});

describe("a column of digests comes back as their bytes", () => {
  const digest = new TDigest();
  for (const value of [1, 2, 50]) digest.add(value);
  const bytes = digest.toBytes();
  const base64 = Buffer.from(bytes).toString("base64");

  test.each([
    ["Parquet", parquet({ key: [1, 2], digest: [bytes, null] })],
    ["CSV", file(`key,digest\n1,${base64}\n2,\n`)],
    ["JSON", file(JSON.stringify([{ key: 1, digest: base64 }, { key: 2 }]))],
  ])("from %s", async (_, saved) => {
    expect((await load(saved)).types[1]).toBe("BLOB");
    expect(await select("SELECT base64(digest) AS d FROM t")).toEqual([{ d: base64 }, { d: null }]);
  });

  test("but other base64 stays text", async () => {
    expect((await load("key,digest\n1,AAAAAAAA\n")).types[1]).toBe("VARCHAR");
  });
});
