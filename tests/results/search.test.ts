import fc from "fast-check";
import { expect, test } from "vitest";
import { columnLooks } from "../../src/results/column-looks.ts";
import { openRows, unarranged } from "../../src/results/row-source.ts";
import { searchSql } from "../../src/results/search.ts";
import { shownTextSql } from "../../src/results/shown-text.ts";
import { testEngine } from "../support/engine.ts";

const engine = testEngine();
const draw = (values, numRuns = 300) => fc.sample(values, { seed: 7, numRuns });
const signed = (digits) => fc.bigInt({ min: -(10n ** digits) + 1n, max: 10n ** digits - 1n });
const digits = (maxLength) =>
  fc.string({ unit: fc.constantFrom(..."01234567890"), maxLength, size: "max" });
const shortNumber = fc
  .tuple(fc.integer({ min: -99_999, max: 99_999 }), fc.integer({ min: -12, max: 14 }))
  .map(([digits, exponent]) => `${digits}e${exponent}`);
const ordinary = fc.tuple(signed(17n), fc.integer({ min: -24, max: 0 })).map((it) => it.join("e"));
const decimal = (precision, scale) =>
  fc
    .tuple(fc.constantFrom("", "-"), digits(precision - scale), digits(scale))
    .map(([sign, whole, fraction]) => `${sign}0${whole}.${fraction}0`);
const edges =
  "0 -0 1.005 2.5 -0.5 0.000001 999.9999999999999 9999.5 1.0005e16 9007199254740992 nan inf -inf".split(
    " ",
  );

/** Each sample gives a column of numbers another style. */
const samples = [[1], [1.5], [0.125], [100 / 3], [1e6 / 3], [1e-5 / 3]];

async function expectSameText(source, looksOf) {
  const { columns, rows } = await engine.query(source);
  for (const look of looksOf(columns[0])) {
    const written = await engine.query(`SELECT ${shownTextSql(look, "x")} FROM (${source})`);
    expect(written.rows.flat()).toEqual(rows.map(([x]) => (x === null ? null : look.format(x))));
  }
}

test.each([
  ["DOUBLE", [...edges, ...draw(shortNumber), ...draw(ordinary), ...draw(fc.double())]],
  ["FLOAT", [...edges, ...draw(shortNumber)]],
  ["BIGINT", draw(signed(18n))],
  ["HUGEINT", draw(signed(38n))],
  ["DECIMAL(9,2)", draw(decimal(9, 2))],
  ["DECIMAL(20,20)", draw(decimal(20, 20))],
  ["DECIMAL(38,3)", draw(decimal(38, 3))],
])("SQL writes and finds a %s as the screen shows it", async (type, values) => {
  const source = `SELECT unnest([NULL, '${values.join("', '")}'])::${type} AS x`;
  await expectSameText(source, (column) => [
    ...samples.map((sample) => columnLooks([column], [sample])[0]),
    ...columnLooks([{ ...column, name: "id", unit: "%" }], [[1.5]]),
  ]);

  const { columns, rows } = await engine.query(source);
  for (const sample of samples) {
    const [look] = columnLooks(columns, [sample]);
    const texts = rows.map(([x]) => look.format(x));
    for (const text of texts.filter((_, at) => at % 250 === 3)) {
      const found = await engine.query(`SELECT ${searchSql([look], ["x"], text)} FROM (${source})`);
      expect(texts.filter((each, at) => each.includes(text) && !found.rows[at][0])).toEqual([]);
    }
  }
});

test.each([
  "[1234.5678::DOUBLE, NULL, 1e-9]",
  "[[1 / 3], [], NULL]",
  "range(25)",
  "[1.5, 2]::FLOAT[2]",
  `{'it''s': 12345678901234567.891, b: ['x'], seen: TIMESTAMPTZ '2024-03-05 14:30:00+00', ok: true}`,
  "(1, 2 / 3)",
  "MAP {'k': 20000 / 3}",
  "unnest([0, 5, 999, 1235, 999500, 1200000].list_transform(n -> repeat('a', n)::BLOB))",
])("SQL writes %s as the screen does", async (value) => {
  const source = `SELECT ${value} AS x UNION ALL SELECT NULL`;
  await expectSameText(source, (column) => columnLooks([column], []));
});

test("a search finds a value far down, as it is shown and in full", async () => {
  const table = await engine.store(
    "wide",
    `SELECT i, i * 10 + 2 / 3 AS third, nullif(i, 4000) AS gap,
       TIMESTAMP '2024-01-01' + INTERVAL (i) HOUR AS seen FROM range(5000) t(i)`,
  );
  for (const search of ["40,000.67", "40000.6666", "2024-06-15 16:00", "06-15T16", "null"]) {
    const source = await openRows(engine, table, { ...unarranged, search });
    const ids = (await source.read(0, 10)).map(({ id }) => id);
    expect([search, ids]).toEqual([search, [4000]]);
  }
});
