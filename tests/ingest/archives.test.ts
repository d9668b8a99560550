import { gzipSync, strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { jobInput } from "../../src/spark/inputs.ts";
import { file, fixture, load } from "./loading.ts";

const bytesOf = async (name: string) => new Uint8Array(await fixture(name).blob.arrayBuffer());

function zip(files: Record<string, string | Uint8Array>, level: 0 | 6 = 6) {
  const entries = Object.entries(files).map(([name, it]) => [
    name,
    typeof it === "string" ? strToU8(it) : it,
  ]);
  return zipSync(Object.fromEntries(entries), { level });
}

test.each([0, 6] as const)("a zip of a table's parts is one table, at level %i", async (level) => {
  const parts = {
    "t/_SUCCESS": "",
    "__MACOSX/t/._part-0.csv": "\0\0\0",
    "t/day=1/part-0.csv": "k,n\na,1\n",
    "t/day=2/part-1.csv.gz": gzipSync(strToU8("k,n\nb,2\n")),
    "t/day=3/part-2.csv": "",
    "t/day=4/rest.csv": "k,n\nc,3\n",
    "README.txt": "These are the numbers that you asked for, one file for each day.",
  };
  const { rows, warnings, said } = await load(file(zip(parts, level), "t.zip"));
  expect([rows.join(" "), warnings]).toEqual(["a,1,1 b,2,2 c,3,4", []]);
  expect(said).toContain('t.zip also has "README.txt"');
});

test("of several tables in a zip, the largest is read and the others are offered", async () => {
  const archive = zip({ "teams.csv": "team\nred\n", "runs.csv": "team,ms\nred,1\nred,2\n" });
  const { names, warnings } = await load(archive);
  expect(names).toEqual(["team", "ms"]);
  expect((await load(archive, warnings[0].alternatives[0].options)).rows).toEqual([["red"]]);
  await expect(load(archive, { member: "x.csv" })).rejects.toThrow(
    'It has "runs.csv" and "teams.csv"',
  );
});

test.each(["typed/snappy.parquet", "title-and-dates.xlsx", "field/nginx-access.log"])(
  "%s reads the same from a zip",
  async (name) => {
    const { rows } = await load(fixture(name));
    expect((await load(zip({ data: await bytesOf(name) }))).rows).toEqual(rows);
  },
);

test("damage to an archive is refused", async () => {
  const archive = zip({ "a.csv": "k,n\na,1\n" });
  await expect(load(archive.subarray(0, 50))).rejects.toThrow("a zip archive that seems damaged");
  const directory = Buffer.from(archive).indexOf("PK\x01\x02");
  const altered = (at: number) =>
    archive.map((byte, index) => (index === directory + at ? byte ^ 1 : byte));
  await expect(load(altered(16))).rejects.toThrow("wrong checksum");
  await expect(load(altered(8))).rejects.toThrow("locked with a password");
  const stored = Buffer.from(zip({ "a.csv": "k,n\na,1\n" }, 0));
  stored.write("a,7", stored.indexOf("a,1"));
  await expect(load(stored)).rejects.toThrow("wrong checksum");
});

test("zstd may have several frames, but may not be cut short", async () => {
  const frame = await bytesOf("field/zstd-packed.csv.zst");
  const skippable = Uint8Array.of(0x50, 0x2a, 0x4d, 0x18, 4, 0, 0, 0, 1, 2, 3, 4);
  expect((await load(Buffer.concat([skippable, frame, frame]))).rowCount).toBe(10);
  await expect(load(frame.subarray(0, -9))).rejects.toThrow("a zstd file that seems damaged");
});

test.each([
  "one-csv.zip",
  "zstd-packed.csv.zst",
  "nginx-access.log",
  "spark-show.txt",
  "r-write-table.txt",
  "units-row.csv",
  "influx-annotated.csv",
])("the Spark export asks for Parquet in place of %s", async (name) => {
  const report = await load(fixture(`field/${name}`));
  const input = jobInput({ table: { name: "t", columns: [] }, report }, [{ name }]);
  expect(input).toMatchObject({ format: "parquet", whyUnreadable: expect.any(String) });
});

test("a zstd frame whose content does not match its checksum is refused", async () => {
  // printf 'a,b\n1,2\n' | zstd
  const frame = Buffer.from("28b52ffd0458410000612c620a312c320a35e7cace", "hex");
  expect((await load(frame)).rows).toEqual([["1", "2"]]);
  const changed = Buffer.from(frame).fill("7", frame.indexOf("1,2"), frame.indexOf("1,2") + 1);
  await expect(load(Buffer.concat([changed, frame]))).rejects.toThrow("wrong checksum");
});
