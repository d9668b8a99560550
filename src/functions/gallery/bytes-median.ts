import { aggregator, Encoders, TDigest } from "foldbook";

// Right, but slow: the buffer is bytes, so every row pays to decode and encode the digest.
// tdigest_median keeps its digest live and encodes it once for each partition.
export const bytesMedian = aggregator({
  zero: () => new TDigest().toBytes(),
  reduce: (bytes, x: number) => TDigest.fromBytes(bytes).add(x).toBytes(),
  merge: (a, b) => TDigest.fromBytes(a).merge(TDigest.fromBytes(b)).toBytes(),
  finish(bytes) {
    const digest = TDigest.fromBytes(bytes);
    return digest.count === 0 ? null : digest.quantile(0.5);
  },
  inputEncoders: [Encoders.double],
  bufferEncoder: Encoders.binary,
  outputEncoder: Encoders.double,
});
