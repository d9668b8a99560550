import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { newCell } from "../../src/notebook/cells/kinds.ts";
import { parseNotebook, serializeNotebook } from "../../src/notebook/file.ts";
import { emptyNotebook, toEntry } from "../../src/notebook/notebook.ts";
import { packNotebook, unpackNotebook } from "../../src/notebook/share-link.ts";
import { fixture, notebookOf } from "../support/notebook.ts";

const contents = ({ cells, ...header }) => ({ ...header, cells: cells.map(({ cell }) => cell) });

const pieces = [
  "`",
  "```",
  "````",
  "\n",
  "\n\n",
  " ",
  "---",
  "<!-- cell -->",
  "```sql cell=sql",
  "#",
  ": ",
  '"',
  "\\",
  "é字",
  "a",
  "\t",
  "\u2028",
];
const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 });
const name = text.filter((value) => value !== "");
const cell = fc.oneof(
  text.map((source) => newCell("text", { source })),
  fc.record({ name, source: text }).map((settings) => newCell("sql", settings)),
  fc.record({ name, table: text, value: text }).map((settings) => newCell("group-by", settings)),
);

test("any notebook comes back from its file unchanged", () => {
  const source = fc.record({
    table: name,
    files: fc.array(text, { minLength: 1 }),
    options: fc.constantFrom({}, { delimiter: "\t" }),
  });
  fc.assert(
    fc.property(
      text,
      fc.array(source, { maxLength: 2 }),
      fc.array(cell, { maxLength: 5 }),
      (title, data, cells) => {
        const notebook = { ...emptyNotebook(title), data, cells: cells.map(toEntry) };
        expect(contents(parseNotebook(serializeNotebook(notebook)))).toEqual(contents(notebook));
      },
    ),
    { numRuns: 400 },
  );
});

test("prose stays plain Markdown, ordinary code blocks included", () => {
  const prose = "# Notes\n\n```sql\nSELECT 1\n```";
  const notebook = notebookOf(prose);
  expect(contents(notebook).cells).toEqual([{ kind: "text", source: prose }]);
  expect(serializeNotebook(notebook)).toContain(`---\n\n${prose}\n`);
});

describe("format 1", () => {
  const expected = JSON.parse(fixture("format-1.json"));

  test("its file opens whole, also as Windows saves it", () => {
    const file = fixture("format-1.md");
    expect(contents(parseNotebook(file))).toMatchObject(expected);
    expect(contents(parseNotebook(`\uFEFF${file.replaceAll("\n", "\r\n")}`))).toMatchObject(
      expected,
    );
  });

  test("its link opens whole", async () => {
    expect(contents(await unpackNotebook(fixture("format-1.link").trim()))).toMatchObject(expected);
  });
});

test.each([
  ["", /not a Foldbook notebook/],
  ["# A readme", /not a Foldbook notebook/],
  ["---\nfoldbook: 2\nanything: new\n---", /format 2.*newer Foldbook/],
  ["---\nfoldbook: 1\npartitions: 0\n---", /header.*partitions/],
  ["---\nfoldbook: 1\ntitle: [\n---", /header is damaged/],
  ["---\nfoldbook: 1\n---\n\n```sql cell=sql\nSELECT 1", /line 5 never ends/],
  ["---\nfoldbook: 1\n---\n```py cell=python\n```", /line 4.*unknown kind, “python”/],
  ["---\nfoldbook: 1\n---\n```yaml cell=group-by\ntabel: t\n```", /line 4.*tabel/],
  ["---\nfoldbook: 1\n---\n```yaml cell=group-by\n- 1\n```", /line 4 is damaged/],
])("refuses %j", (file, message) => {
  expect(() => parseNotebook(file)).toThrow(message);
});

test("a link cut anywhere is refused, and so is a newer one", async () => {
  const link = await packNotebook(parseNotebook(fixture("format-1.md")));
  for (const length of [0, 1, 2, 30, link.length - 20, link.length - 2]) {
    await expect(unpackNotebook(link.slice(0, length))).rejects.toThrow(/damaged or was cut short/);
  }
  await expect(unpackNotebook(`2${link.slice(1)}`)).rejects.toThrow(/newer Foldbook/);
});
