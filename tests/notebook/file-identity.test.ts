import { expect, test } from "vitest";
import { fingerprintOf, matchFiles } from "../../src/notebook/file-identity.ts";

test("a fingerprint is the XXH64 of all the bytes", async () => {
  expect(await fingerprintOf(new Blob([]))).toBe("xxh64:ef46db3751d8e999");
  const bytes = new Uint8Array(9e6);
  const before = await fingerprintOf(new Blob([bytes]));
  bytes[5e6] = 1;
  expect(await fingerprintOf(new Blob([bytes]))).not.toBe(before);
});

/** `a.csv#1` is a file of that name whose fingerprint is 1. */
const fileOf = (text) => ({ name: text.split("#")[0], fingerprint: text.split("#")[1] });
function sourceOf(text, index) {
  const files = text.split("+").map(fileOf);
  const fingerprints = text.includes("#") ? files.map((it) => it.fingerprint) : undefined;
  return {
    files: files.map((it) => it.name),
    fingerprints,
    options: { sheet: text.includes(".xlsx") ? `${index}` : undefined },
  };
}

test.each([
  ["by content, under any name", "a.csv#1", "a(1).csv#1", ["1"]],
  ["two files of one name", "a.csv#1 a.csv#2", "a.csv#2 a.csv#1", ["1", "2"]],
  ["only one of those", "a.csv#1 a.csv#2", "a.csv#2", [undefined, "2"]],
  ["neither of those", "a.csv#1 a.csv#2", "a.csv#3", [undefined, undefined]],
  ["by name, with other contents", "a.csv#1", "a.csv#2", ["2"]],
  ["one file in two tables", "a.csv#1 a.csv#1", "a.csv#2", ["2", "2"]],
  ["stacked files, in their order", "a.csv#1+a.csv#2", "a.csv#2 a.csv#1", ["1,2"]],
  ["not half of a stack", "a.csv#1+b.csv#2", "a.csv#1", [undefined]],
  ["without fingerprints", "a.csv b.csv", "b.csv#1", [undefined, "1"]],
  [
    "two pastes without fingerprints",
    "pasted.txt pasted.txt",
    "pasted.txt#1",
    [undefined, undefined],
  ],
  ["two sheets without fingerprints", "a.xlsx a.xlsx", "a.xlsx#1", ["1", "1"]],
])("files are matched: %s", (_, sources, files, expected) => {
  const all = sources.split(" ").map(sourceOf);
  const matches = matchFiles(all, all, files.split(" ").map(fileOf));
  expect(
    all.map((source) =>
      matches
        .get(source)
        ?.map((it) => it.fingerprint)
        .join(),
    ),
  ).toEqual(expected);
});
