import { aggregator, Encoders } from "foldbook";

// Every partition cuts its bins at the same multiples of the width, so merging only adds counts.
// The buffer is a Map, which the default encoder carries.
export const binCounts = aggregator({
  zero: () => new Map<number, number>(),
  reduce(counts, x: number, width: number = 10) {
    if (!(width > 0 && width < Infinity)) throw new Error("The width must be above 0, and finite.");
    // An infinity gets a bin of its own. NaN has no place on the axis.
    if (Number.isNaN(x)) return counts;
    const start = Math.floor(tidy(x / width)) * width;
    return counts.set(start, (counts.get(start) ?? 0) + 1);
  },
  merge(a, b) {
    for (const [start, count] of b) a.set(start, (a.get(start) ?? 0) + count);
    return a;
  },
  finish: (counts) =>
    [...counts].sort(([a], [b]) => a - b).map(([start, count]) => ({ start: tidy(start), count })),
  inputEncoders: [Encoders.double, Encoders.double],
  outputEncoder: Encoders.array(
    Encoders.product({ start: Encoders.double, count: Encoders.double }),
  ),
});

// 0.3 / 0.1 is a hair below 3 in floating point, which would put 0.3 in the wrong bin.
function tidy(x: number): number {
  const rounded = Math.round(x * 1e9) / 1e9;
  return Math.abs(rounded - x) <= 1e-15 * Math.abs(x) ? rounded : x;
}
