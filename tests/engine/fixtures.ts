/** Functions whose answers give away how the engine ran them, and functions that misbehave. */
export const probes = {
  id: "probes",
  source: `import { aggregator, udf } from "foldbook";
export const shape = aggregator({
  zero: () => "",
  reduce: (text, value: number) => text + value,
  merge: (a, b) => "(" + a + " " + b + ")",
  finish: (text) => text,
});
export const total = aggregator({
  zero: () => 0,
  reduce(sum, value: number) {
    if (value < 0) throw new Error("negative");
    return sum + value;
  },
  merge: (a, b) => a + b,
  finish: (sum) => sum,
});
const summing = { zero: () => 0, merge: (a, b) => a + b, finish: (sum) => sum };
export const forever = aggregator({ ...summing, reduce(sum, x: number) { for (;;); } });
export const drain = aggregator({ ...summing, reduce: (sum, list: number[]) => sum + list.pop() });
export const scribble = aggregator({
  ...summing,
  reduce: (sum, x: number) => sum + x,
  reduceBatch(sum, values) {
    for (const x of values) sum += x;
    values.fill(-1);
    return sum;
  },
});
export const quit = udf((x: number) => process.exit(1));
`,
};
