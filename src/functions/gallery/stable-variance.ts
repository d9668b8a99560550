import { aggregator, Encoders } from "foldbook";

// A sum of squares loses its digits when the values are far from zero. This keeps the squared
// distances from the running mean instead: Welford's update, and Chan's rule to merge.
export const stableVariance = aggregator({
  zero: () => ({ count: 0, mean: 0, squares: 0 }),
  reduce(buffer, x: number) {
    const gap = x - buffer.mean;
    buffer.count += 1;
    buffer.mean += gap / buffer.count;
    buffer.squares += gap * (x - buffer.mean);
    return buffer;
  },
  merge(a, b) {
    const count = a.count + b.count;
    if (count === 0) return a;
    const gap = b.mean - a.mean;
    const share = b.count / count;
    return {
      count,
      mean: a.mean + gap * share,
      squares: a.squares + b.squares + gap * gap * a.count * share,
    };
  },
  finish: ({ count, squares }) => (count < 2 ? null : squares / (count - 1)),
  inputEncoders: [Encoders.double],
  outputEncoder: Encoders.double,
});
