import { aggregator } from "../../aggregate/aggregator.ts";
import { Encoders } from "../../aggregate/encoders.ts";
import { defaultCompression, TDigest } from "../../sketch/tdigest/tdigest.ts";
import { digestsAgree } from "../laws/agreement.ts";
import { planCompression, planned, withCompression } from "./settings.ts";

export const tdigest_partitions = planned(
  aggregator({
    zero: (): TDigest[] => [],
    reduce(digests, x: number, compression: number = defaultCompression) {
      digests[0] = withCompression(digests[0] ?? new TDigest(), compression).add(x);
      return digests;
    },
    reduceBatch(digests, values, compression = defaultCompression) {
      digests[0] = withCompression(digests[0] ?? new TDigest(), compression).addAll(values);
      return digests;
    },
    // The digests are kept side by side, so that each partition's own can be seen.
    merge: (a, b) => a.concat(b),
    finish: (digests) => digests,
    inputEncoders: [Encoders.double, Encoders.double],
    bufferEncoder: Encoders.array(Encoders.tdigest),
    outputEncoder: Encoders.array(Encoders.tdigest),
    // The list follows the partitions by design. What it holds altogether does not.
    tolerance: (a, b) => digestsAgree(mergeAll(a), mergeAll(b)),
  }),
  planCompression,
);

function mergeAll(digests: TDigest[]): TDigest {
  return digests.reduce((merged, digest) => merged.merge(digest), new TDigest());
}
