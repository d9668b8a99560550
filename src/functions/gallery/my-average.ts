import { aggregator, Encoders } from "foldbook";

// Means do not merge, but sums and counts do. So the division waits for finish.
export const myAverage = aggregator({
  zero: () => ({ sum: 0, count: 0 }),
  reduce(buffer, x: number) {
    buffer.sum += x;
    buffer.count += 1;
    return buffer;
  },
  merge: (a, b) => ({ sum: a.sum + b.sum, count: a.count + b.count }),
  finish: ({ sum, count }) => (count === 0 ? null : sum / count),
  inputEncoders: [Encoders.double],
  outputEncoder: Encoders.double,
});
