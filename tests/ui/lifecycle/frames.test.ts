import { aggregator } from "foldbook";
import { describe, expect, test } from "vitest";
import { recordTrace } from "../../../src/aggregate/trace-recorder.ts";
import { gallery } from "../../../src/functions/gallery.ts";
import { Registry } from "../../../src/functions/registry.ts";
import { newCell } from "../../../src/notebook/cells/kinds.ts";
import { framesOf } from "../../../src/ui/lifecycle/frames.ts";
import { layOut } from "../../../src/ui/lifecycle/layout.ts";
import { narrate } from "../../../src/ui/lifecycle/narration.ts";
import { methodLines } from "../../../src/ui/lifecycle/source-lines.ts";
import { linesOf } from "../../../src/ui/lifecycle/step-lines.ts";
import { tally } from "../../../src/ui/lifecycle/tally.ts";

const registry = new Registry();

/** `cuts` holds, by partition, each row's group and arguments. */
function record(name, cuts, fn = registry.lookup(name)) {
  const partitions = cuts.map((rows) => rows.map(([group, ...args]) => ({ group, args })));
  const rows = partitions.flat();
  const groups = rows.some(({ group }) => group > 0) ? ["a", "b"] : ["all rows"];
  const width = rows[0]?.args.length ?? 1;
  const trace = recordTrace(fn, {
    name,
    width,
    groupCount: groups.length,
    partitions,
    mergeOrder: "tree",
  });
  const cell = newCell("lifecycle", { arguments: ["x", 2] });
  const recording = {
    cell,
    signature: { name, form: fn.form },
    sample: { groups, rows },
    partitions,
    trace,
  };
  const frames = framesOf(trace, partitions);
  return { recording, frames, story: frames.map((frame) => narrate(frame, recording)) };
}

const twoGroups = [
  [
    [0, 10],
    [1, 5],
    [0, null],
  ],
  [[0, 20]],
];

test("a fold is told phase by phase, a sentence for each step", () => {
  const { story, frames } = record("myAverage", twoGroups);
  expect(story).toEqual([
    "myAverage has to turn 4 rows into one answer for each of 2 groups.",
    "The rows are dealt into 2 partitions, which cannot see each other.",
    "zero gives partition 1 its starting buffer for “a”.",
    "zero gives partition 1 its starting buffer for “b”.",
    "zero gives partition 2 its starting buffer for “a”.",
    "reduce folds 10 into partition 1’s buffer for “a”.",
    "reduce folds 5 into partition 1’s buffer for “b”.",
    "This row has a NULL argument, so it is skipped and reduce never sees it.",
    "reduce folds 20 into partition 2’s buffer for “a”.",
    "Partition 1 encodes its buffer for “a” as 16 bytes.",
    "Partition 1 encodes its buffer for “b” as 16 bytes.",
    "Partition 2 encodes its buffer for “a” as 16 bytes.",
    "The 2 buffers for “a”, 32 bytes in all, are sent to one place and decoded.",
    "The only buffer for “b”, 16 bytes, is sent on and decoded.",
    "merge combines two buffers for “a”, from partition 1 and from partition 2.",
    "Only partition 1 has a buffer for “b”, so merge is not called.",
    "finish turns the last buffer for “a” into the answer: 15.",
    "finish turns the last buffer for “b” into the answer: 5.",
  ]);
  expect(tally(frames)).toEqual({
    calls: { zero: 3, reduce: 3, merge: 1, finish: 2 },
    shuffledBytes: 48,
  });
});

test("the older form is told in its own words", () => {
  const story = record("maxLength", [[[0, "Hello"]], [[0, null]]]).story.join("\n");
  expect(story).toMatch(
    /initialize gives[^]*update folds NULL[^]*merge combines[^]*evaluate turns/,
  );
  expect(story).not.toMatch(/zero|reduce|finish/);
});

test("centroids are seen to fuse", () => {
  const rows = (from) => Array.from({ length: 12 }, (_, i) => [0, from + 2 * i, 2]);
  expect(record("tdigest_build", [rows(0), rows(1)]).story.at(-2)).toMatch(
    /24 centroids fuse into 1?\d\./,
  );
});

describe("every frame can be told and drawn", () => {
  const mean = registry.lookup("myAverage");
  const failingIn = (step) => {
    let calls = 0;
    return aggregator({ ...mean, [step]: (a, b) => (++calls === 2 ? null.x : mean[step](a, b)) });
  };
  const three = [
    ...twoGroups,
    [
      [1, 7],
      [0, 1],
    ],
  ];
  test.each([
    ["no rows", [[], []], mean, "finish"],
    ["only NULLs", [[[0, null]]], mean, "finish"],
    ["an empty partition", [[], ...three], mean, "finish"],
    ["a wrong argument", [[[0, 1]], [[0, "text"]]], mean, "failure"],
    [
      "a buffer that cannot be encoded",
      three,
      aggregator({ ...mean, reduce: () => new WeakMap() }),
      "failure",
    ],
    ...["zero", "reduce", "merge", "finish"].map((step) => [
      `a throw in ${step}`,
      three,
      failingIn(step),
      "failure",
    ]),
  ])("with %s", (_, cuts, fn, end) => {
    const { recording, frames, story } = record("f", cuts, fn);
    expect(frames.at(-1).kind).toBe(end);
    expect(frames.every((frame) => linesOf(frame, recording).length > 0)).toBe(true);
    expect(story.join()).not.toMatch(/undefined|NaN/);
    const { lanes, slots, chips, trees, height } = layOut(recording, frames, 800);
    const heights = [
      ...slots.flatMap(({ y, leafY }) => [y, leafY]),
      ...chips.flatMap(({ inTable, inLane }) => [inTable.y, inLane.y]),
      ...[...lanes, ...trees].map((band) => band.top + band.height / 2),
    ];
    expect(heights.filter((y) => !(y > 0 && y < height))).toEqual([]);
  });
});

describe("a method is found in the source", () => {
  test.each(gallery.filter(({ form }) => form !== "udf"))("of $name", ({ name, form, source }) => {
    const methods =
      form === "udaf"
        ? ["initialize", "update", "merge", "evaluate"]
        : ["zero", "reduce", "merge", "finish"];
    for (const method of methods) {
      const [first] = methodLines(source, name, method);
      expect(source.split("\n")[first - 1]).toMatch(new RegExp(`^  ${method}\\b`));
    }
  });

  test("of the right one among several, whatever its buffer's fields are called", () => {
    const source = `export const a = aggregator({ merge: (x) => x });
      export const b = aggregator({
        zero: () => ({ merge: 0 }),
        merge(x, y) {
          const a = x;
        },
      });`;
    expect(methodLines(source, "b", "merge")).toEqual([4, 6]);
    expect(methodLines(source, "b", "bufferEncoder")).toBeUndefined();
  });
});
