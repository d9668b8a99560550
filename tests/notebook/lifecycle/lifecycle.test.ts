import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { newCell } from "../../../src/notebook/cells/kinds.ts";
import { lifecycleKind } from "../../../src/notebook/cells/lifecycle.ts";
import { parseNotebook, serializeNotebook } from "../../../src/notebook/file.ts";
import { fromLiteral, toLiteral } from "../../../src/notebook/lifecycle/literal.ts";
import { counterExampleCell, lifecycleOf } from "../../../src/notebook/lifecycle/suggest.ts";
import { emptyNotebook, toEntry } from "../../../src/notebook/notebook.ts";
import { testEngine } from "../../support/engine.ts";

const engine = testEngine();

const functions = `import { aggregator } from "foldbook";
  const sum = { zero: () => 0, reduce: (s, x) => s + x, merge: (a, b) => a + b, finish: (s) => s };
  const shared = { sum: 0 };
  export const brackets = aggregator({ ...sum, zero: () => "", reduce: (s, x) => s + " " + x, merge: (a, b) => "(" + a + "|" + b + ")" });
  export const years = aggregator({ ...sum, reduce: (s, row) => s + row.day.getUTCFullYear() });
  export const fromOne = aggregator({ ...sum, zero: () => 1 });
  export const dropsRight = aggregator({ ...sum, merge: (a) => a });
  export const halves = aggregator({ ...sum, merge: (a, b) => (a + b) / 2 });
  export const lossy = aggregator({ ...sum, bufferEncoder: { encode: (s) => Uint8Array.of(s), decode: ([s]) => s } });
  export const sharing = aggregator({
    zero: () => shared, reduce: (b, x) => ((b.sum += x), b), merge: (a, b) => ({ sum: a.sum + b.sum }), finish: (b) => b.sum,
  });`;

beforeAll(async () => {
  await engine.define({ id: "functions", source: functions });
  const rows = (
    count,
    keys,
  ) => `SELECT 'k' || (i * i % ${keys}) AS key, nullif(i * 7 % 23, 3) / 3 AS salary,
    DATE '2024-01-01' AS day, repeat('x', i % 9) AS word FROM range(${count}) AS t(i)`;
  await engine.store("small", rows(22, 5));
  await engine.store("large", rows(200_000, 41));
  await engine.store("empty", rows(0, 5));
});

async function record(settings) {
  const [tables, signatures] = [await engine.tables(), await engine.signatures()];
  return lifecycleKind.run(newCell("lifecycle", settings), {
    engine,
    options: {},
    tables,
    signatures,
  });
}

describe("a trace's last steps are the query's answers", () => {
  const calls = [
    ["myAverage", ["salary"]],
    ["tdigest_build", ["salary", 2]],
    ["percentile", ["salary", 0.9]],
    ["maxLength", ["word"]],
    ["averageSalary", ["small"]],
    ["years", ["small"]],
    // Its answer spells out which rows met in which order.
    ["brackets", ["salary"]],
  ];
  test.each(calls)("%s", async (name, args) => {
    for (const partitions of [1, 3, 8]) {
      const { trace, sample } = await record({
        function: name,
        arguments: args,
        table: "small",
        keys: ["key"],
        partitions,
      });
      const { rows } = await engine.query(`SELECT key, ${name}(${args}) FROM small GROUP BY key`, {
        partitions,
      });
      const answers = sample.groups.map((key) => Object.fromEntries(rows)[key]);
      expect(trace.results).toEqual(answers);
      expect(trace.steps.at(-1)).toMatchObject({ kind: "finish", group: answers.length - 1 });
      if (typeof answers[0] === "number")
        expect(trace.steps.at(-1).result.value).toBe(answers.at(-1));
    }
  });
});

test("a large table gives a stated sample, the same each time", async () => {
  const settings = { function: "myAverage", arguments: ["salary"], table: "large", keys: ["key"] };
  const { sample } = await record(settings);
  expect(sample.rows).toHaveLength(24);
  expect(sample.description).toBe(
    "A fixed random sample: 24 of the 200,000 rows of large, from 3 of its most common groups.",
  );
  expect((await record(settings)).sample).toEqual(sample);
});

test("no rows finish a zero without keys, and give no group with keys", async () => {
  const settings = { function: "myAverage", arguments: ["salary"], table: "empty" };
  expect((await record(settings)).trace.results).toEqual([null]);
  expect((await record({ ...settings, keys: ["key"] })).trace).toEqual({ steps: [], results: [] });
});

test.each([
  [{}, "( 2 3| 1)"],
  [{ rowOrder: "reversed" }, "( 1 3| 2)"],
  [{ rowOrder: "sorted" }, "( 1 2| 3)"],
  [{ mergeOrder: "reversed" }, "( 1| 2 3)"],
  [{ partitions: 3, mergeOrder: "right" }, "( 2|( 3| 1))"],
])(
  "%j moves an answer that depends on it, and not the one-pass answer",
  async (settings, answer) => {
    const example = [[[2], [3]], [[1]]];
    const { trace, onePass } = await record({
      function: "brackets",
      example,
      partitions: 2,
      ...settings,
    });
    expect([trace.results, onePass.results]).toEqual([[answer], [" 2 3 1"]]);
  },
);

test.each(["fromOne", "dropsRight", "halves", "sharing", "lossy"])(
  "each counter-example of %s goes wrong in the player too, also from a file",
  async (name) => {
    const broken = (await engine.check({ name })).laws.filter(({ holds }) => !holds);
    expect(broken).not.toEqual([]);
    for (const { law, counterExample } of broken) {
      const notebook = {
        ...emptyNotebook(),
        cells: [toEntry(counterExampleCell(name, counterExample))],
      };
      const { trace, onePass } = await record(
        parseNotebook(serializeNotebook(notebook)).cells[0].cell,
      );
      expect(trace.results, law).not.toEqual(onePass.results);
      expect(onePass.likenesses, law).toEqual(["different"]);
    }
  },
);

test("a new cell gets arguments that suit its function", async () => {
  const table = (await engine.tables()).find(({ name }) => name === "small");
  const signatures = await engine.signatures();
  const argumentsOf = (name) =>
    lifecycleOf(
      signatures.find((each) => each.name === name),
      table,
    ).arguments;
  expect(["maxLength", "percentile", "averageSalary"].map(argumentsOf)).toEqual([
    ["key"],
    ["salary", 0.5],
    ["small"],
  ]);
});

test.each([
  [{ function: "shout" }, "shout is a scalar function"],
  [{ function: "missing" }, "There is no function named missing"],
  [{ table: "missing" }, "There is no table named missing"],
  [{ arguments: ["missing"] }, "small has no column “missing”"],
  [{ arguments: ["salary", 2] }, "It takes 1 argument, and was given 2"],
])("%j is refused by name", async (wrong, message) => {
  await expect(
    record({ function: "myAverage", arguments: ["salary"], table: "small", ...wrong }),
  ).rejects.toThrow(message);
});

test("any argument survives as a literal in a file", () => {
  const scalar = fc.oneof(
    fc.double().map((x) => x + 0),
    fc.string(),
    fc.bigInt(),
    fc.date({ noInvalidDate: true }),
    fc.uint8Array(),
    fc.constant(null),
  );
  fc.assert(
    fc.property(fc.oneof(scalar, fc.array(scalar), fc.record({ field: scalar })), (value) => {
      expect(fromLiteral(JSON.parse(JSON.stringify(toLiteral(value))))).toEqual(value);
    }),
  );
});
