import { DDSketch } from "@datadog/sketches-js";
import { addAggregateFunction, op, table } from "arquero";
import { TDigest as NpmDigest } from "tdigest";
import type { Engine } from "../../../src/engine/engine.ts";
import { TDigest } from "../../../src/sketch/tdigest/tdigest.ts";
import { generatedColumns, generatedSql, type Shape } from "./data.ts";
import { quantiles } from "./queries.ts";
import { takeTurns } from "./turns.ts";

/** One sketch of these many values, and then its p50, p90 and p99. */
export async function timeSketches(count: number, rounds: number) {
  const { value: values } = generatedColumns(count, 1);
  const answers: Record<string, number[]> = {};
  const times = await takeTurns(rounds, {
    addAll: {
      run() {
        const digest = new TDigest(100).addAll(values);
        answers.addAll = quantiles.map((q) => digest.quantile(q));
      },
    },
    add: {
      run() {
        const digest = new TDigest(100);
        for (let i = 0; i < count; i++) digest.add(values[i]);
        answers.add = quantiles.map((q) => digest.quantile(q));
      },
    },
    tdigest: {
      run() {
        const digest = new NpmDigest(1 / 100);
        for (let i = 0; i < count; i++) digest.push(values[i]);
        answers.tdigest = digest.percentile(quantiles);
      },
    },
    ddsketch: {
      run() {
        const sketch = new DDSketch();
        for (let i = 0; i < count; i++) sketch.accept(values[i]);
        answers.ddsketch = quantiles.map((q) => sketch.getValueAtQuantile(q));
      },
    },
  });

  values.sort();
  for (const [name, estimates] of Object.entries(answers)) {
    quantiles.forEach((q, i) =>
      expectNear(name, estimates[i], values[Math.floor(q * count)], 0.03),
    );
  }
  return times;
}

const plainAverage = `import { aggregator } from "foldbook";
export const plainAverage = aggregator({
  zero: () => ({ sum: 0, count: 0 }),
  reduce(buffer, value: number) {
    buffer.sum += value;
    buffer.count += 1;
    return buffer;
  },
  merge: (a, b) => ({ sum: a.sum + b.sum, count: a.count + b.count }),
  finish: ({ sum, count }) => sum / count,
});`;

addAggregateFunction("plainAverage", {
  create: () => ({
    init: (state) => Object.assign(state, { total: 0, seen: 0 }),
    add(state, value) {
      state.total += value;
      state.seen += 1;
    },
    value: (state) => state.total / state.seen,
  }),
  param: [1, 0],
});

/** A user's own average, run again. Neither time includes the grouping, which both have done already. */
export async function timeAverages(engine: Engine, shape: Shape, rounds: number) {
  const sql = "SELECT key, plainAverage(value) FROM data GROUP BY key";
  await engine.define({ id: "average", source: plainAverage });
  await engine.store("data", generatedSql(shape));
  let ours = await engine.query(sql);

  const grouped = table(generatedColumns(shape.rows, shape.groups)).groupby("key");
  const average = { average: op.plainAverage("value") };
  let theirs = grouped.rollup(average);

  const times = await takeTurns(rounds, {
    foldbook: { run: async () => (ours = await engine.query(sql)) },
    arquero: { run: () => (theirs = grouped.rollup(average)) },
  });

  const byKey = new Map(ours.rows);
  for (const { key, average } of theirs) expectNear(key, byKey.get(key), average, 1e-9);
  await engine.drop("data");
  return times;
}

function expectNear(what: string, actual: number, expected: number, tolerance: number) {
  if (Math.abs(actual / expected - 1) <= tolerance) return;
  throw new Error(`${what} gave ${actual}, where ${expected} is right.`);
}
