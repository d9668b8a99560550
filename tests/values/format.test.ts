import { expect, test } from "vitest";
import {
  columnNumberFormat,
  formatNumber,
  percentileLabel,
} from "../../src/values/format/number.ts";
import { formatBytes, formatDuration } from "../../src/values/format/units.ts";
import { columnFormat, formatValue } from "../../src/values/format/value.ts";

test.each([
  [12345.678, "12,346"],
  [0.123456, "0.1235"],
  [-0, "0"],
  [1.5e-9, "1.5e-9"],
  [2e21, "2e21"],
  [9007199254740993n, "9,007,199,254,740,993"],
  [-Infinity, "-∞"],
])("%s is written %s", (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test.each([
  [
    [1, 2, 3000],
    ["1", "2", "3,000"],
  ],
  [
    [1.5, 2, 30.25],
    ["1.50", "2.00", "30.25"],
  ],
  [
    [100 / 3, 200 / 3, 0.00012345],
    ["33.33", "66.67", "0.00012"],
  ],
])("the column %j lines up, and rounds nothing to zero", (values, texts) => {
  expect(values.map(columnNumberFormat(values))).toEqual(texts);
});

test("ids have no separators, percentages keep their sign, and dates share their detail", () => {
  const shown = (column, values) => values.map(columnFormat(column, values));
  expect(shown({ name: "user_id", kind: "integer" }, [12345])).toEqual(["12345"]);
  expect(shown({ name: "rate", kind: "number", unit: "%" }, [1.5, null])).toEqual(["1.5%", "NULL"]);
  expect(
    shown({ name: "at", kind: "timestamp" }, ["2024-03-01T00:00:00", "2024-03-01T10:30:00"]),
  ).toEqual(["2024-03-01 00:00", "2024-03-01 10:30"]);
});

test("other things", () => {
  expect(formatValue({ a: [1234.5, null], b: new Uint8Array(3) })).toBe(
    "{a: [1235, NULL], b: BLOB, 3 B}",
  );
  expect([999, 999_600].map(formatBytes)).toEqual(["999 B", "1 MB"]);
  expect([0.44, 1500, 125_000].map(formatDuration)).toEqual(["0.4 ms", "1.5 s", "2 min 5 s"]);
  expect([0.07, 0.999].map(percentileLabel)).toEqual(["p7", "p99.9"]);
});
