import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { valueOf } from "../../src/ingest/columns/notation.ts";
import { numberNotation } from "../../src/ingest/columns/numbers.ts";
import type { ReadOptions } from "../../src/ingest/request.ts";
import { load } from "./loading.ts";

/** Loads cells that are written with | between them as the column v, and gives them the same way. */
async function column(cells: string, options?: ReadOptions) {
  const lines = cells.split("|").map((cell) => `k\t${cell}\n`);
  const loaded = await load(`key\tv\n${lines.join("")}`, options);
  const values = loaded.rows.map(([, value]) => value ?? "NULL").join("|");
  return { ...loaded, values, type: loaded.types[1] };
}

test.each([
  ["1|-2|+3", "BIGINT", "1|-2|3"],
  ["1.5|.5|2.|1e3|-1.5E-2", "DOUBLE", "1.5|0.5|2.0|1000.0|-0.015"],
  ["1,5|1.234,5|1.000", "DOUBLE", "1.5|1234.5|1000.0"],
  ["1 234,5|12\u00a0000|1\u202f000", "DOUBLE", "1234.5|12000.0|1000.0"],
  ["1'234.50|2", "DOUBLE", "1234.5|2.0"],
  ["12,34,567|1,000", "BIGINT", "1234567|1000"],
  ["0,125|1,250", "DOUBLE", "0.125|1.25"],
  ["$1,200.50|-$3|$-4|($5)|$ (6.00)|$ -", "DOUBLE", "1200.5|-3.0|-4.0|-5.0|-6.0|NULL"],
  ["14,90 €|−3 €|5- €", "DOUBLE", "14.9|-3.0|-5.0"],
  ["12.5%|7 %|-1%", "DOUBLE", "12.5|7.0|-1.0"],
  ["1|NA|n/a|#N/A|NULL|-||NaN", "BIGINT", "1|NULL|NULL|NULL|NULL|NULL|NULL|NULL"],
  ['1|" NA "|" 2 "|" "', "BIGINT", "1|NULL|2|NULL"],
  ["１２３．５|2", "DOUBLE", "123.5|2.0"],
  ["Ko\u0308ln|Köln", "VARCHAR", "Köln|Köln"],
  ["NA|US|-", "VARCHAR", "NA|US|-"],
  ["007|12", "VARCHAR", "007|12"],
  ['="007"|="12"', "VARCHAR", "007|12"],
  ["+4930123456|+4930654321", "VARCHAR", "+4930123456|+4930654321"],
  [
    "9223372036854775807|-9223372036854775808",
    "BIGINT",
    "9223372036854775807|-9223372036854775808",
  ],
  ["9223372036854775808|1", "VARCHAR", "9223372036854775808|1"],
  ["0.30000000000000004|123456.78901234567", "DOUBLE", "0.30000000000000004|123456.78901234567"],
  ["1,2,345|1234,567,890|1,234,56", "VARCHAR", "1,2,345|1234,567,890|1,234,56"],
  ["192.168.1.1|10.0.0.1", "VARCHAR", "192.168.1.1|10.0.0.1"],
  ["1.2.10|1.3.11", "VARCHAR", "1.2.10|1.3.11"],
  ["TRUE|false|", "BOOLEAN", "true|false|NULL"],
  ["2024-02-29|2024/3/4|NA", "DATE", "2024-02-29|2024-03-04|NULL"],
  ["03/04/2024|25/03/2024", "DATE", "2024-04-03|2024-03-25"],
  ["3-4-2024|3-25-2024", "DATE", "2024-03-04|2024-03-25"],
  [
    "4 Mar 2024|March 5th, 2024|06-Mar-24|7. März 2024",
    "DATE",
    "2024-03-04|2024-03-05|2024-03-06|2024-03-07",
  ],
  ["2024年3月4日", "DATE", "2024-03-04"],
  ["3/25/2024 1:05 PM|3/4/2024", "TIMESTAMP", "2024-03-25 13:05:00|2024-03-04 00:00:00"],
  [
    "2024-03-04T00:30:00+01:00|2024-03-04T00:30:00.123456Z",
    "TIMESTAMP",
    "2024-03-03 23:30:00|2024-03-04 00:30:00.123456",
  ],
  [
    "04/Mar/2024:10:15:00 -0500|Mon, 04 Mar 2024 10:15:00 GMT",
    "TIMESTAMP",
    "2024-03-04 15:15:00|2024-03-04 10:15:00",
  ],
  [
    "9999-12-31 23:59:59.999999|0001-01-01",
    "TIMESTAMP",
    "9999-12-31 23:59:59.999999|0001-01-01 00:00:00",
  ],
])("%s is %s", async (cells, type, values) => {
  expect(await column(cells)).toMatchObject({ type, values, warnings: [] });
});

describe("a warning names the column, and one click gives the other reading", () => {
  test.each([
    ["1,250|2,500", "1250|2500", "1.25|2.5"],
    ["03/04/2024|05/06/2024", "2024-03-04|2024-05-06", "2024-04-03|2024-06-05"],
    ["03.04.2024|05.06.2024", "2024-04-03|2024-06-05", "2024-03-04|2024-05-06"],
    ["1|2|3|4|see note", "1|2|3|4|see note", "1|2|3|4|NULL"],
    [
      "2023-02-28|2023-02-29|2023-03-01",
      "2023-02-28|2023-02-29|2023-03-01",
      "2023-02-28|NULL|2023-03-01",
    ],
    ["9007199254740993|0.5", "9007199254740993|0.5", "9007199254740992.0|0.5"],
  ])("%s", async (cells, first, second) => {
    const { values, warnings } = await column(cells);
    expect(values).toBe(first);
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('Column "v"')]);
    const { alternatives } = warnings[0];
    expect(await column(cells, alternatives[0].options)).toMatchObject({
      values: second,
      warnings: [],
    });
    const kept = alternatives.find(({ label }) => label.startsWith("Keep"));
    expect(await column(cells, kept?.options)).toMatchObject({ values: first, warnings: [] });
  });
});

test.each([
  ["$1|€2", "mixes $ and €"],
  ["50%|0.5", "percent sign on only some"],
  ["2024-03-04 10:00|2024-03-04 10:00Z", "with and without an offset"],
  ["1|2|3|4|oops", '"oops" (line 6)'],
  ["1.5|2,5|3.5|4,5|5.5|6,5|7,5", "mixes"],
  ["25/03/2024|03/25/2024|26/03/2024|03/26/2024|27/03/2024|03/27/2024", "mixes"],
])("%s warns", async (cells, message) => {
  expect((await column(cells)).warnings[0]?.message).toContain(message);
});

test("a unit is kept with its column", async () => {
  expect((await column("12.5%|7%")).columns[1].unit).toBe("%");
});

test("a chosen type never rounds", async () => {
  const options: ReadOptions = { columns: { v: { type: "integer" } } };
  expect((await column("12.0|12.5|007", options)).values).toBe("12|NULL|7");
});

test("every double is read as the nearest one to its digits", () => {
  const digits = (maxLength: number) => fc.stringMatching(new RegExp(`^[0-9]{1,${maxLength}}$`));
  const texts = fc.oneof(
    fc.double({ noNaN: true }).map(String),
    fc.integer({ min: 1 }).map((seed) => String(Math.sqrt(seed) / 10 ** (seed % 9))),
    fc.double({ min: 0.001, max: 1e9, noNaN: true }).map(String),
    fc.tuple(digits(12), digits(12), digits(12)).map(([a, b, c]) => `${a}.${b}${c}`),
    // Halfway between two doubles, where rounding twice goes wrong.
    fc.bigInt(2n ** 49n, 10n ** 15n - 1n).map((whole) => `${whole}.0625`),
  );
  const notation = numberNotation(".");
  fc.assert(
    fc.property(
      texts,
      (text) => valueOf(notation, new TextEncoder().encode(text)) === Number(text),
    ),
    { numRuns: 50_000 },
  );
});

test("text that only looks like base64 stays text", async () => {
  const cells = ["AAAAAAAAAAAAAAAA", "Four\u00a0word line here", "aGVsbG8gd29ybGQ="];
  expect(await load(`a,b,c\n${cells.join()}\n`)).toMatchObject({
    types: ["VARCHAR", "VARCHAR", "VARCHAR"],
    rows: [cells],
  });
});
