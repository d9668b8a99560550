import { aggregator } from "foldbook";
import { expect, test } from "vitest";
import { recordTrace } from "../../src/aggregate/trace-recorder.ts";
import { snapshotOf } from "../../src/aggregate/trace-snapshot.ts";
import { myAverage } from "../../src/functions/gallery/my-average.ts";

function traceOf(aggregate, partitions, settings = {}) {
  return recordTrace(aggregate, {
    name: "f",
    width: 1,
    groupCount: 1,
    mergeOrder: "tree",
    partitions: partitions.map((values) => values.map((x) => ({ group: 0, args: [x] }))),
    ...settings,
  });
}

test("every call of the fold is recorded, in order", () => {
  const { steps, results } = traceOf(myAverage, [[10, null, 20], [60]]);
  expect(steps.map(({ kind }) => kind).join(" ")).toBe(
    "zero reduce reduce encode zero reduce encode decode decode merge finish",
  );
  expect(results).toEqual([30]);
});

test("earlier steps stay true when reduce changes its buffer in place", () => {
  const { steps } = traceOf(myAverage, [[10, 20]]);
  const [empty, one, two] = [0, 10, 30].map((sum, count) => snapshotOf({ sum, count }));
  expect(steps.slice(0, 3)).toMatchObject([
    { after: empty },
    { before: empty, after: one },
    { before: one, after: two },
  ]);
});

test("a throw ends the trace, and keeps the steps before it", () => {
  const failing = aggregator({ ...myAverage, merge: () => undefined });
  const { steps, failure } = traceOf(failing, [[1], [2]]);
  expect(steps.at(-1).kind).toBe("decode");
  expect(failure).toMatchObject({ step: "merge", group: 0 });
});

test("an empty partition sends a zero only on request", () => {
  const fromOne = aggregator({ ...myAverage, zero: () => ({ sum: 0, count: 1 }) });
  expect(traceOf(fromOne, [[6], []]).results).toEqual([3]);
  expect(traceOf(fromOne, [[6], []], { emptySendsZero: true }).results).toEqual([2]);
});

test("a snapshot is small, however large or deep the buffer", () => {
  const loop = { values: Array.from({ length: 100_000 }, (_, i) => [i, i]) };
  loop.self = loop;
  expect(JSON.stringify(snapshotOf(loop)).length).toBeLessThan(20_000);
});
