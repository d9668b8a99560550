import fc from "fast-check";
import { expect, test } from "vitest";
import { stretchedAxis, timeAxis, valueAxis } from "../../../src/results/figure/axis.ts";
import { fitText, textWidth } from "../../../src/results/figure/text-width.ts";

const labels = (axis) => axis.ticks.map(axis.label);

test.each([
  [[3, 97], {}, ["0", "20", "40", "60", "80", "100"]],
  [[-3, 190], { tickCount: 4 }, ["0", "50", "100", "150", "200"]],
  [[0, 3e6], { tickCount: 3 }, ["0", "1M", "2M", "3M"]],
  [[1, 3], { whole: true }, ["1", "2", "3"]],
  [[1999, 2002], { whole: true, grouped: false }, ["1999", "2000", "2001", "2002"]],
  [[1, 90_000], { log: true }, ["1", "10", "100", "1k", "10k", "100k"]],
  [[-15, 0, 1, 2, 150], { log: true }, ["-10", "-1", "0", "1", "10", "100"]],
])("ticks for %j with %j", (values, options, expected) => {
  expect(labels(valueAxis(values, options))).toEqual(expected);
});

test("a value just below zero does not cost a whole step", () => {
  expect(valueAxis([-3, 190], { tickCount: 4 }).domain).toEqual([-8, 200]);
});

test("any values get a finite axis that holds them in order, with distinct ticks", () => {
  const values = fc.array(fc.oneof(fc.double({ noNaN: true }), fc.integer()), { maxLength: 8 });
  fc.assert(
    fc.property(values, fc.boolean(), fc.boolean(), (numbers, log, zero) => {
      const axis = valueAxis(numbers, { log, zero });
      const [low, high] = axis.domain;
      const places = [low, ...numbers.toSorted((a, b) => a - b || 0).map(axis.place), high];
      expect(Number.isFinite(high - low) && low < high).toBe(true);
      expect(places.every((place, i) => i === 0 || place >= places[i - 1])).toBe(true);
      expect(axis.ticks.every((tick) => tick >= low && tick <= high)).toBe(true);
      expect(new Set(labels(axis)).size).toBe(axis.ticks.length);
    }),
    { numRuns: 2000 },
  );
});

test("a time axis names the year or the day where it changes", () => {
  const between = (...isos) => {
    const [from, to] = isos.map(Date.parse);
    return labels(
      timeAxis(
        [0, 1, 2, 3, 4].map((i) => from + ((to - from) * i) / 4),
        4,
      ),
    );
  };
  expect(between("2023-11-01", "2024-02-01")).toEqual(["Nov 2023", "Dec", "Jan 2024", "Feb"]);
  expect(between("2024-03-01T12:00Z", "2024-03-02T06:00Z")).toEqual([
    "1 Mar 12:00",
    "18:00",
    "2 Mar 00:00",
    "06:00",
  ]);
});

test("the stretched axis gives each nine about the same room", () => {
  const axis = stretchedAxis([0.001, 0.999], 800);
  expect(labels(axis)).toEqual(["p0.1", "p1", "p10", "p50", "p90", "p99", "p99.9"]);
  expect((axis.place(0.999) - axis.place(0.99)) / axis.place(0.9)).toBeCloseTo(1.05, 1);
});

test("a long name is shortened in its middle until it fits", () => {
  const short = fitText("/api/v2/organisations/projects/deployments/status", 150);
  expect(short).toMatch(/^\/api\/v2.*….*status$/);
  expect(textWidth(short)).toBeLessThanOrEqual(150);
  expect(fitText("ORD", 150)).toBe("ORD");
});
