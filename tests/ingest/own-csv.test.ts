import fc from "fast-check";
import { expect, test } from "vitest";
import { exportRows } from "../../src/results/export/formats.ts";
import { load } from "./loading.ts";

async function saved(names: string[], rows: unknown[][], format: "csv" | "tsv" = "csv") {
  const columns = names.map((name) => ({ name, type: "VARCHAR", kind: "text" }));
  const parts = [];
  for await (const part of exportRows({ columns, rows }, format)) parts.push(part);
  return new Blob(parts).text();
}

test.each([{}, { interpret: true }])(
  "guards and empty text come back, with %j",
  async (options) => {
    const rows = [
      ["+44", "a"],
      ["+49", "b"],
      ["", "=1+1"],
      [null, "'=1+1"],
      ["", null],
    ];
    const text = await saved(["code", "@note"], rows);
    expect(text).toBe(`code,'@note\n'+44,a\n'+49,b\n"",'=1+1\n,''=1+1\n"",\n`);
    const loaded = await load(text, options);
    expect(loaded).toMatchObject({ names: ["code", "@note"], rows, notices: [] });
  },
);

test("any text comes back, and no field starts a formula", async () => {
  const piece = fc.constantFrom(..."'\"=+-@ \t\n\r,;|\\é1", "NA", "＝", "x", "-4.5");
  const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(""));
  const column = fc.array(fc.option(text), { minLength: 1, maxLength: 30 });
  const property = fc.asyncProperty(
    column,
    fc.constantFrom("csv", "tsv"),
    async (texts, format) => {
      const rows = ["word", ...texts].map((it, row) => [it, String(2 ** row)]);
      const file = await saved(["key", "n"], rows, format);
      expect(file).not.toMatch(/(^key,n|\d)\n"?[=@+][^,\t"]/);
      expect((await load(file, { keepFooter: true })).rows).toEqual(rows);
    },
  );
  await fc.assert(property, { numRuns: 100, seed: 1 });
});

test.each([
  ['"a","b"\n"x",""\n', [["x", null]]],
  ['a,b\n"x",""\n', [["x", null]]],
  [
    "a,b\nx,'-4.5\ny,'+3\n",
    [
      ["x", "'-4.5"],
      ["y", "'+3"],
    ],
  ],
  [
    'a,b\nx,""\ny,2\n',
    [
      ["x", null],
      ["y", "2"],
    ],
  ],
])("another writer's %j is read as before", async (text, rows) => {
  expect((await load(text)).rows).toEqual(rows);
});
