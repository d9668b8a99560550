import { aggregator } from "../../aggregate/aggregator.ts";
import { Encoders } from "../../aggregate/encoders.ts";
import { TDigest } from "../../sketch/tdigest/tdigest.ts";

export const tdigest_merge = aggregator({
  zero: () => new TDigest(),
  reduce: (merged, digest: TDigest) => merged.merge(digest),
  merge: (a, b) => a.merge(b),
  finish: (merged) => merged,
  inputEncoders: [Encoders.tdigest],
  bufferEncoder: Encoders.tdigest,
  outputEncoder: Encoders.tdigest,
});
