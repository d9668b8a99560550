import { expect, test } from "vitest";
import { textTable } from "../../src/cli/text-table.ts";
import { TDigest } from "../../src/sketch/tdigest/tdigest.ts";

const column = (name, kind) => ({ name, kind, type: "" });

test("aligns by the width on screen, and shows control characters as text", () => {
  const columns = [column("city", "text"), column("n", "number")];
  const rows = [
    ["東京", 0.1 + 0.2],
    ["\x1b[2J\n", null],
  ];
  expect(textTable({ columns, rows }).split("\n")).toEqual([
    "city          n",
    "─────────  ────",
    "東京        0.3",
    "\\x1b[2J\\n  NULL",
    "(2 rows)",
  ]);
});

test("describes digests, and counts the rows past the limit", () => {
  const digest = new TDigest().addAll([1, 2, 3]).toBytes();
  const table = textTable({ columns: [column("d", "sketch")], rows: [[digest], [digest]] }, 1);
  expect(table.split("\n").slice(2)).toEqual(["t-digest of 3 values", "(the first 1 of 2 rows)"]);
});

test("units are named below the table", () => {
  const columns = [{ ...column("p99", "number"), unit: "ms" }];
  expect(textTable({ columns, rows: [] }).split("\n").slice(-2)).toEqual([
    "(0 rows)",
    "Units: p99 in ms",
  ]);
});
