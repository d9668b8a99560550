import { aggregator } from "../../aggregate/aggregator.ts";
import { Encoders } from "../../aggregate/encoders.ts";
import { defaultCompression, compactDigest, TDigest } from "../../sketch/tdigest/tdigest.ts";
import { planCompression, planned, withCompression } from "./settings.ts";

export const tdigest_build = planned(
  aggregator({
    zero: () => new TDigest(),
    reduce(digest, x: number, compression: number = defaultCompression) {
      return withCompression(digest, compression).add(x);
    },
    reduceBatch(digest, values, compression = defaultCompression) {
      return withCompression(digest, compression).addAll(values);
    },
    merge: (a, b) => (b.count === 0 ? a : withCompression(a, b.compression).merge(b)),
    finish: (digest) => digest,
    inputEncoders: [Encoders.double, Encoders.double],
    bufferEncoder: Encoders.tdigest,
    outputEncoder: Encoders.tdigest,
  }),
  planCompression,
  compactDigest,
);
