import { aggregator, Encoders } from "foldbook";

// reduce has one parameter for each SQL argument. A row with a NULL in either is skipped.
export const weightedMean = aggregator({
  zero: () => ({ sum: 0, weight: 0 }),
  reduce(buffer, x: number, weight: number) {
    buffer.sum += x * weight;
    buffer.weight += weight;
    return buffer;
  },
  merge: (a, b) => ({ sum: a.sum + b.sum, weight: a.weight + b.weight }),
  finish: ({ sum, weight }) => (weight === 0 ? null : sum / weight),
  inputEncoders: [Encoders.double, Encoders.double],
  outputEncoder: Encoders.double,
});
