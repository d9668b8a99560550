import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { fixture, load, select } from "./loading.ts";

test("number formats give a cell's meaning and never round it", async () => {
  const { rows, columns, notices, headerRow } = await load(fixture("workbooks/formats.xlsx"));
  expect(rows).toEqual([
    ["2024-03-04", "2024-03-04 10:15:01", "36:15:00", "12.5", "1.125", "00731", "1.375", "true"],
    ["1999-12-31", "2024-03-05 00:00:00", "00:00:01", "7.0", "-1234.5", "10115", "2.125", "false"],
  ]);
  expect(columns.flatMap(({ name, unit }) => (unit ? name + unit : []))).toEqual([
    "rate%",
    "price€",
  ]);
  expect(headerRow).toBe(3);
  expect(notices.map(({ message }) => message)).toEqual([
    expect.stringContaining('"took" can be read as durations'),
  ]);
});

test("the first sheet that shows and holds a table is read, and the others are offered", async () => {
  const book = fixture("workbooks/sheets.xlsx");
  const { sheet, sheets, rows, warnings } = await load(book);
  expect(sheets).toEqual(["Empty", "Look-up", "Read me", "Q1 & Q2", "Días"]);
  expect(sheet).toBe("Q1 & Q2");
  expect(rows.join(" ")).toBe("Mill <A>,3 Quay,4");
  expect(warnings[1].message).toMatch(/^Row 4 was left out as a closing total/);

  const other = await load(book, warnings[0].alternatives[1].options);
  expect(other.rows).toEqual([["2024-03-04"]]);
  expect(other.notices).toEqual([]);
  await expect(load(book, { sheet: "Q3" })).rejects.toThrow(/no sheet "Q3". It has "Empty", /);
});

test("errors, merged cells and formulas without a result are named", async () => {
  const { said } = await load(fixture("workbooks/flaws.xlsx"));
  expect(said).toContain("The formula in C2 was saved without a result");
  expect(said).toContain("Cells A2:A3 are merged");
  expect(said).toContain("An error was read as missing: #DIV/0! in B3.");
});

test("the 0 that a library stores for a formula is no result", async () => {
  const { rows, said } = await load(fixture("types/formulas.xlsx"));
  expect(rows.map((row) => row.slice(0, 4))).toEqual([
    ["1", null, "0", null],
    ["2", null, "1", null],
    ["3", null, "2", null],
  ]);
  expect(said).toMatch(/The formulas in B2, D2, B3.* were saved without a result/);
  expect(said).toContain("the 0 in C2 may not be the result");
});

test("text cells are numbers unless two would become one", async () => {
  const { types, said } = await load(fixture("types/formulas.xlsx"));
  expect(types.slice(4)).toEqual(["DOUBLE", "DOUBLE"]);
  expect(said).not.toContain('"price"');
  expect(said).toContain('Column "release" was read as numbers, so its text cell "2.10" lost');

  const versions = fixture("typed/versions-as-text.xlsx");
  const [{ message, alternatives }] = (await load(versions)).warnings;
  expect(message).toContain('"1.10" and "1.1" would become one number');
  expect((await load(versions, alternatives[0].options)).types[0]).toBe("DOUBLE");
});

test("a long sheet without addresses, in prefixed XML, is read in blocks", async () => {
  const parts = unzipSync(new Uint8Array(await fixture("workbooks/flaws.xlsx").blob.arrayBuffer()));
  const row = (...cells: string[]) => `<x:row>${cells.join("")}</x:row>`;
  const text = (value: string) =>
    `<x:c t="inlineStr"><x:is><x:r><x:t>${value}</x:t></x:r><x:rPh><x:t>hint</x:t></x:rPh></x:is></x:c>`;
  const rows = Array.from({ length: 40_000 }, (_, n) =>
    row(text("é"), `<x:c><x:v>${n}</x:v></x:c>`),
  );
  parts["xl/worksheets/sheet1.xml"] = strToU8(
    `<x:worksheet xmlns:x="x"><x:sheetData>${row(text("k"), text("n"))}${rows.join("")}</x:sheetData></x:worksheet>`,
  );
  expect((await load(zipSync(parts, { level: 1 }))).notices).toEqual([]);
  expect(await select("SELECT count(*) AS n FROM t WHERE k = 'é' AND n = rowid")).toEqual([
    { n: 40_000 },
  ]);
});

test.each([
  ["[Content_Types].xml", "is an Office document, but not a workbook"],
  ["content.xml", "is an OpenDocument"],
])("a zip file with %s is refused", async (name, message) => {
  await expect(load(zipSync({ [name]: strToU8("a") }))).rejects.toThrow(message);
});

test("a workbook that is cut short is refused", async () => {
  const { name, blob } = fixture("workbooks/formats.xlsx");
  await expect(load({ name, blob: blob.slice(0, 3000) })).rejects.toThrow("damaged or cut short");
});
