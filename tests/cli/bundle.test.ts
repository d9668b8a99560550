import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { commandFolder } from "../support/command.ts";
import { sqlCell } from "../support/notebook.ts";

const stored = readFileSync("tests/notebook/fixtures/bundle-1.zip");
const entries = unzipSync(stored);
const firstData = Object.keys(entries).find((name) => name.startsWith("data/"))!;
const without = (name) => Object.fromEntries(Object.entries(entries).filter(([n]) => n !== name));

/** The stored bundle, with its directory claiming another unpacked size for the first data file. */
function claiming(size: number) {
  const zip = Buffer.from(zipSync(entries));
  zip.writeUInt32LE(size, zip.indexOf(firstData, zip.indexOf("PK\x01\x02")) - 22);
  return zip;
}

function flipped() {
  const zip = Buffer.from(zipSync(entries, { level: 0 }));
  zip[zip.indexOf("sum(")] = "S".charCodeAt(0);
  return zip;
}

const { folder, foldbook } = commandFolder({ "stored.zip": stored, "other.csv": "n\n7\n" });

test("a bundle of version 1 runs with nothing beside it, and takes other data", async () => {
  const { code, stdout, stderr } = await foldbook("run", "stored.zip");
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/\n3 +30 +3\.75\n/);
  const other = await foldbook("run", "stored.zip", "--data", "pasted_2=other.csv");
  expect(other.stdout).toMatch(/\n3 +7 +3\.75\n/);
  expect(other.stderr).toMatch(/^pasted_2: Warning: the content of other\.csv differs/);
});

const maker = commandFolder({
  "a.csv": "n\n1\n",
  "b.csv": "n\n20\n",
  "売上 é.csv": "n;m\n0,5;1\n",
  "notebook.md":
    `---\nfoldbook: 1\ndata:
  - { table: t, files: [gone.csv] }
  - { table: first, files: [売上 é.csv], options: { decimalMark: "," } }
  - { table: again, files: [a.csv] }
  - { table: flights, files: [flights.csv.gz], sample: true }\n---\n` +
    sqlCell(
      "totals",
      "SELECT sum(n), (SELECT n FROM first), (FROM again), (SELECT count(*) > 0 FROM flights) FROM t",
    ),
});

test("export packs stacked tables, samples and each file once, and writes over no data", async () => {
  const pack = (output) =>
    maker.foldbook(
      ..."export notebook.md --to bundle --data t=a.csv --data t=b.csv --output".split(" "),
      output,
    );
  expect(await pack(join(folder, "made.zip"))).toMatchObject({ code: 0, stdout: "" });
  const made = unzipSync(readFileSync(join(folder, "made.zip")));
  expect(Object.keys(made).slice(2)).toEqual([
    "data/1-a.csv",
    "data/2-b.csv",
    "data/3-_.csv",
    "data/4-flights.csv.gz",
  ]);
  expect(strFromU8(made["notebook.md"])).toContain("売上 é.csv");
  expect((await foldbook("run", "made.zip")).stdout).toMatch(/ 21 +0\.5 +1 +true/);
  expect((await foldbook("export", "made.zip", "--to", "html", "--output", "r.html")).code).toBe(0);

  expect((await pack(join(folder, "made.zip"))).code).toBe(0);
  expect((await pack("a.csv")).stderr).toContain("a.csv exists, and is not a bundle");
  expect(readFileSync(join(maker.folder, "a.csv"), "utf8")).toBe("n\n1\n");
});

const manyEntries = Array.from({ length: 10_000 }, (_, i) => [`more/${i}`, new Uint8Array()]);

test.each([
  ["cut short", stored.subarray(0, -200), /damaged or was cut short/],
  ["no bundle", zipSync({ "a.csv": strToU8("n\n1\n") }), /not a Foldbook bundle/],
  [
    "newer",
    zipSync({ "foldbook-bundle.json": strToU8('{"version":2}') }),
    /of version 2.*newer Foldbook/,
  ],
  ["without a file", zipSync(without(firstData)), /lacks pasted\.txt \(of the table pasted\)/],
  ["without its notebook", zipSync(without("notebook.md")), /lacks notebook\.md/],
  ["altered", zipSync({ ...entries, [firstData]: strToU8("n\n9\n") }), /pasted\.txt .* altered/],
  ["damaged", flipped(), /notebook\.md is damaged/],
  ["too large", claiming(2e9), /up to 1 GB unpacked, and this one has 2 GB/],
  ["larger than it says", claiming(2), /pasted\.txt .* is damaged/],
  ["too full", zipSync({ ...entries, ...Object.fromEntries(manyEntries) }), /up to 10,000 files/],
])("a zip that is %s is refused with the cause", async (_, zip, message) => {
  writeFileSync(join(folder, "bad.zip"), zip);
  expect(await foldbook("run", "bad.zip")).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

const reader = commandFolder();

test("a bundle that was zipped again in a folder runs, and no name in it is used as a path", async () => {
  const outside = resolve(folder, "escaped.csv");
  const moved = Object.entries(entries).map(([name, bytes]) => [`Class/${name}`, bytes]);
  const strays = [outside, "../escaped.csv"].map((name) => [name, strToU8("n\n1\n")]);
  writeFileSync(join(reader.folder, "x.zip"), zipSync(Object.fromEntries([...moved, ...strays])));
  expect((await reader.foldbook("run", "x.zip")).stdout).toMatch(/\n3 +30 +3\.75\n/);
  expect(readdirSync(reader.folder)).toEqual(["x.zip"]);
  expect([outside, join(reader.folder, "../escaped.csv")].filter(existsSync)).toEqual([]);
});
