import { aggregator, Encoders } from "foldbook";

// The k largest overall are among the k largest of each partition, so a buffer needs no more.
export const topK = aggregator({
  zero: () => ({ k: 0, largest: [] as number[] }),
  reduce(buffer, x: number, k: number = 3) {
    if (!Number.isInteger(k) || k < 1) throw new Error("k must be a whole number from 1 up.");
    if (buffer.k > 0 && buffer.k !== k) throw new Error("k must be the same for all rows.");
    if (Number.isNaN(x) || x <= buffer.largest[k - 1]) return buffer;
    return { k, largest: largestOf([...buffer.largest, x], k) };
  },
  merge(a, b) {
    if (a.k > 0 && b.k > 0 && a.k !== b.k) throw new Error("k must be the same for all rows.");
    const k = Math.max(a.k, b.k);
    return { k, largest: largestOf([...a.largest, ...b.largest], k) };
  },
  finish: ({ largest }) => largest,
  inputEncoders: [Encoders.double, Encoders.double],
  outputEncoder: Encoders.array(Encoders.double),
});

function largestOf(values: number[], k: number): number[] {
  return values.sort((a, b) => b - a).slice(0, k);
}
