import { Encoders, TDigest, userDefinedAggregateFunction } from "foldbook";

// As it is often written for Spark: the digest lives in a binary field, so update decodes and
// encodes it for every row. That cost is why Spark replaced this form with Aggregator.
export const tdigest_udaf = userDefinedAggregateFunction({
  inputSchema: { x: Encoders.double },
  bufferSchema: { bytes: Encoders.binary },
  dataType: Encoders.double,
  deterministic: true,
  initialize(buffer) {
    buffer.bytes = new TDigest().toBytes();
  },
  update(buffer, { x }) {
    if (x !== null) buffer.bytes = TDigest.fromBytes(buffer.bytes).add(x).toBytes();
  },
  merge(buffer, other) {
    buffer.bytes = TDigest.fromBytes(buffer.bytes).merge(TDigest.fromBytes(other.bytes)).toBytes();
  },
  evaluate(buffer) {
    const digest = TDigest.fromBytes(buffer.bytes);
    return digest.count === 0 ? null : digest.quantile(0.5);
  },
});
