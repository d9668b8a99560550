import { aggregator } from "../../aggregate/aggregator.ts";
import { Encoders } from "../../aggregate/encoders.ts";
import { TDigest } from "../../sketch/tdigest/tdigest.ts";

export const tdigest_median = aggregator({
  zero: () => new TDigest(),
  reduce: (digest, x: number) => digest.add(x),
  reduceBatch: (digest, values) => digest.addAll(values),
  merge: (a, b) => a.merge(b),
  finish: (digest) => (digest.count === 0 ? null : digest.quantile(0.5)),
  inputEncoders: [Encoders.double],
  bufferEncoder: Encoders.tdigest,
  outputEncoder: Encoders.double,
  // Two estimates agree when at most 2% of the rows lie between them.
  tolerance: (a, b, rows) =>
    rows.length > 100 && rows.filter(([x]) => (x - a!) * (x - b!) < 0).length <= 0.02 * rows.length,
});
