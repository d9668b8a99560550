import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { file, load, select } from "./loading.ts";

const asText = ({ names, rows }: Awaited<ReturnType<typeof load>>) =>
  [names, ...rows].map((row) => row.join("|")).join(" / ");

test.each([
  ["pipes", "a|b\nx|1\ny|2\n"],
  ["spaces that align", "a   b\nx   1\ny   2\n"],
  ["spaces around fields", 'a , b\n x ,1 \n"y" , "2"\n'],
  ["old Mac line ends", "a,b\rx,1\ry,2\r"],
  ["doubled carriage returns", "a,b\r\r\nx,1\r\r\ny,2\r\r\n"],
  ["a delimiter after every line", "a;b;\nx;1;\ny;2;\n"],
  ["empty margins", ",,,\n,a,b,\n,x,1,\n,y,2,\n,,,\n"],
  ["comments", "# made by a tool, version 2\n# units: none\na,b\nx,1\ny,2\n"],
  ["facts above the table", "Account:,123\nPeriod:,2024\n\na,b\nx,1\ny,2\n"],
  ["a title with a comma", "Sales, by shop\n\na;b\nx;1\ny;2\n"],
  ["joined files", "\ufeffa,b\nx,1\n\ufeffa,b\ny,2\n"],
  ["a DOS end-of-file mark", "a,b\r\nx,1\r\ny,2\r\n\x1a"],
  ["a Markdown table", "| a | b |\n|---|--:|\n| x | 1 |\n| y | 2 |\n"],
  ["a code fence", "```csv\na,b\nx,1\ny,2\n```\n"],
  ["a rule under the header", "a,b\n-,---\nx,1\ny,2\n"],
  ["UTF-16 with no mark", Buffer.from("a\tb\r\nx\t1\r\ny\t2\r\n", "utf16le")],
  ["big-endian UTF-16", Buffer.from("\ufeffa,b\nx,1\ny,2\n", "utf16le").swap16()],
  ["gzip of several members", Buffer.concat([gzipSync("a,b\nx,1\n"), gzipSync("y,2\n")])],
])("%s", async (_, text) => {
  const loaded = await load(text);
  expect(asText(loaded)).toBe("a|b / x|1 / y|2");
  expect(loaded.warnings).toEqual([]);
});

test.each([
  ["one column of decimal commas", "v\n1,5\n2,25\n", "v / 1.5 / 2.25"],
  ["one column of names", "name\nAda Lovelace\nAlan Turing\n", "name / Ada Lovelace / Alan Turing"],
  ["an index from pandas", ",v\n0,5\n1,6\n", "column_1|v / 0|5 / 1|6"],
  ["row names from R", '"v"\t"w"\n"1"\t5\tx\n"2"\t6\ty\n', "column_1|v|w / 1|5|x / 2|6|y"],
  [
    "group names above the header",
    "Who,,Sales\nshop,town,units\nx,y,5\nx,z,6\n",
    "shop|town|units / x|y|5 / x|z|6",
  ],
  ["years as names", "shop,2023,2024\nx,5,6\ny,7,8\n", "shop|2023|2024 / x|5|6 / y|7|8"],
  ["quotes as Spark escapes them", 'a,b\n"say \\"hi\\", ok",1\n', 'a|b / say "hi", ok|1'],
  ["a path that ends in a backslash", 'a,b\n"C:\\tmp\\",1\n', "a|b / C:\\tmp\\|1"],
  ["inches", 'a,b\n5" nail,1\n7" nail,2\n', 'a|b / 5" nail|1 / 7" nail|2'],
  [
    "names in any script",
    '"it""s",名前,a\'b; --,__proto__\n1,2,3,4\n',
    "it\"s|名前|a'b; --|__proto__ / 1|2|3|4",
  ],
  ["a last row with little in it", "a,b,c\nx,1,2\ny,3,4\nz,,\n", "a|b|c / x|1|2 / y|3|4 / z||"],
])("%s", async (_, text, table) => {
  const loaded = await load(text);
  expect(asText(loaded)).toBe(table);
  expect(loaded.warnings).toEqual([]);
});

test.each([
  ["x,1\ny,2\n", "No header was found: line 1", 2],
  ['a,b\n"two\nlines",1\nx,2,3\ny,4\n', "Line 4 has too many fields", 2],
  ["a,b,c\nx,1,2\ny,3", "Line 3 is the last and may be cut short", 2],
  ['a,b\nx,1\ny,"2\nz,3\n', "Line 3 has a quote that opens a field", 3],
  ["a,b\nx,1\ny,2\nGrand Total,3\n", "Line 4 was left out as a closing total", 2],
  ["a,b\nx,1\ny,2\nTotal,9\n", "not the sums of the rows above", 3],
  ["a,b\nx,1\nSubtotal,1\ny,2\nz,4\n", "Line 3 is labelled as a total", 4],
  ["a,b\nx,1\ny,2\n\nSource: a survey\n", "Line 5 was left out as a note", 2],
  ["a,b\n", "column names, but no rows", 0],
])("%j warns: %s", async (text, message, rowCount) => {
  const loaded = await load(text);
  expect(loaded.warnings[0]?.message).toContain(message);
  expect(loaded.rowCount).toBe(rowCount);
});

describe("options override what is detected", () => {
  test.each([
    [{ delimiter: ":" }, "a:b\nx:1\n", "a|b / x|1"],
    [{ headerRow: 0 }, "a,b\nx,y\n", "column_1|column_2 / a|b / x|y"],
    [{ headerRow: 2 }, "u,v\na,b\nx,1\n", "a|b / x|1"],
    [{ keepFooter: true }, "a,b\nx,1\ny,2\nTotal,3\n", "a|b / x|1 / y|2 / Total|3"],
    [{ keepFooter: false }, "a,b\nx,1\nTotal,3\n", "a|b / x|1"],
    [{ decimalMark: "," as const }, "a\tb\nx\t1.250\n", "a|b / x|1250"],
    [{ dateOrder: "ymd" as const }, "a,b\nx,24/03/04\n", "a|b / x|2024-03-04"],
    [{ encoding: "iso-8859-2" }, Buffer.from("a,b\n\xa3\xf3d\xbc,1\n", "latin1"), "a|b / Łódź|1"],
  ])("%j", async (options, text, table) => {
    const loaded = await load(text, options);
    expect(asText(loaded)).toBe(table);
    expect(loaded.warnings).toEqual([]);
  });
});

test("a total is recognised above a column that was chosen to be text", async () => {
  const loaded = await load("a,b\nx,1\ny,2\nTotal,3\n", { columns: { b: { type: "text" } } });
  expect(loaded).toMatchObject({ rowCount: 2, types: ["VARCHAR", "VARCHAR"] });
});

describe("the last of many rows counts as much as the first", () => {
  const long = (last: string) => `k,v\n${'"a, b",1\n'.repeat(300_000)}${last}\n`;

  test.each([
    ["z,0.5", "DOUBLE", "0.5"],
    ["z,007", "VARCHAR", "007"],
    ["z,oops", "VARCHAR", "oops"],
  ])("%s makes it %s", async (last, type, value) => {
    expect(await load(long(last))).toMatchObject({ rowCount: 300_001, types: ["VARCHAR", type] });
    expect(await select("SELECT v::VARCHAR AS v FROM t WHERE k = 'z'")).toEqual([{ v: value }]);
  });

  test("for the encoding", async () => {
    expect((await load(Buffer.from(long("Köln,1"), "latin1"))).encoding).toBe("windows-1252");
    expect(await select("SELECT min(k) AS k FROM t")).toEqual([{ k: "Köln" }]);
  });

  test("for a total and its line number", async () => {
    expect((await load(long("Total,300000"))).said).toMatch(/^Line 300002 was left out/);
  });
});

test("bytes that are not UTF-8 never reach the table", async () => {
  const pieces = [
    "61",
    "c3a9",
    "e282ac",
    "f09f9880",
    "c0af",
    "eda080",
    "f4908080",
    "e282",
    "ff",
    "80",
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }),
      async (hex) => {
        const cell = Buffer.from(hex.join(""), "hex");
        const { rows } = await load(Buffer.concat([Buffer.from("n,v\n1,"), cell]), {
          encoding: "utf-8",
        });
        expect(rows[0][1]).toBe(new TextDecoder().decode(cell));
      },
    ),
    { numRuns: 40 },
  );
});

describe("several files", () => {
  test("are joined by name, each in its own dialect, with types from all", async () => {
    expect(asText(await load([file("a,b\nx,1\n"), file("b;a\n2.5;y\n")]))).toBe(
      "a|b / x|1.0 / y|2.5",
    );
  });

  test("that differ in their columns are refused", async () => {
    await expect(load([file("a,b\nx,1\n"), file("a,c\nx,1\n", "c.csv")])).rejects.toThrow(
      'c.csv does not have the columns of data.csv: it lacks "b", and has "c".',
    );
  });

  test("name the file in a notice", async () => {
    const { said } = await load([file("a,b\nx,1\n"), file("a,b\nx,1\ny,2,3\nz,4\n", "c.csv")]);
    expect(said).toMatch(/^c.csv: Line 3 has too many fields/);
  });
});
