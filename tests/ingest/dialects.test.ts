import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { load, select } from "./loading.ts";

const dialects = fc.record({
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  quoteAll: fc.boolean(),
  encoding: fc.constantFrom("utf-8", "utf-8 with a mark", "utf-16", "windows-1252"),
  numbers: fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH"),
  grouped: fc.boolean(),
  dates: fc.constantFrom("Y-M-D", "D/M/Y", "M/D/Y", "D.M.Y"),
  missing: fc.constantFrom("", "NA", "#N/A", "null", "-"),
  above: fc.constantFrom("", "title", "sep"),
  lastLineEnd: fc.boolean(),
  gzip: fc.boolean(),
});
type Dialect = typeof dialects extends fc.Arbitrary<infer Value> ? Value : never;

const pieces = ["Köln", "x", " ", ",", ";", "\t", "|", '"', "\n", "'", "\\", "7"];
const orNull = <Value>(values: fc.Arbitrary<Value>) => fc.option(values, { freq: 6 });
const rows = fc.array(
  fc.record({
    label: fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((of) => `a${of.join("")}z`),
    count: orNull(fc.integer()),
    amount: orNull(fc.integer().map((thousandths) => thousandths / 1000)),
    day: orNull(
      fc
        .date({ min: new Date("1900"), max: new Date("2100"), noInvalidDate: true })
        .map((date) => date.toISOString().slice(0, 10)),
    ),
    code: fc.stringMatching(/^[0-9]{1,25}$/),
  }),
  { maxLength: 12 },
);
type Row = typeof rows extends fc.Arbitrary<(infer Value)[]> ? Value : never;

/** Wherever it stands, this row leaves only one way to read each column. */
const telling: Row = {
  label: "telling",
  count: 1234567,
  amount: 0.5,
  day: "2024-03-25",
  code: "007",
};

function write(table: Row[], dialect: Dialect) {
  const { delimiter, lineEnd, missing } = dialect;
  const numbers = new Intl.NumberFormat(dialect.numbers, { useGrouping: dialect.grouped });
  const number = (value: number | null) =>
    value === null ? missing : numbers.format(value).replaceAll("\u202f", " ").replaceAll("’", "'");
  const date = (iso: string | null) =>
    iso === null
      ? missing
      : dialect.dates.replace(/[YMD]/g, (part) => iso.split("-")["YMD".indexOf(part)]);
  const field = (cell: string) =>
    dialect.quoteAll || /["\n]/.test(cell) || cell.includes(delimiter)
      ? `"${cell.replaceAll('"', '""')}"`
      : cell;

  const lines = [
    Object.keys(telling),
    ...table.map((row) => [
      row.label,
      number(row.count),
      number(row.amount),
      date(row.day),
      row.code,
    ]),
  ].map((cells) => cells.map(field).join(delimiter));
  if (dialect.above === "title") lines.unshift("Quarterly report", "");
  if (dialect.above === "sep") lines.unshift(`sep=${delimiter}`);
  const text = lines.join(lineEnd) + (dialect.lastLineEnd ? lineEnd : "");
  const bytes = {
    "utf-8": Buffer.from(text),
    "utf-8 with a mark": Buffer.from(`\ufeff${text}`),
    "utf-16": Buffer.from(`\ufeff${text}`, "utf16le"),
    "windows-1252": Buffer.from(text, "latin1"),
  }[dialect.encoding];
  return dialect.gzip ? gzipSync(bytes) : bytes;
}

test(
  "a table written in any dialect reads back equal, with no warning",
  { timeout: 120_000 },
  async () => {
    await fc.assert(
      fc.asyncProperty(rows, fc.nat(), dialects, async (others, place, dialect) => {
        const table = others.toSpliced(place % (others.length + 1), 0, telling);
        const { warnings } = await load(write(table, dialect));
        expect(await select("SELECT * REPLACE (day::VARCHAR AS day) FROM t")).toEqual(table);
        expect(warnings).toEqual([]);
      }),
      { numRuns: Number(process.env.RUNS ?? 200) },
    );
  },
);
