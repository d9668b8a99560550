import { codecOf, Encoders } from "../../aggregate/encoders.ts";
import { udf } from "../../aggregate/udf.ts";
import { type DigestLayout, TDigest } from "../../sketch/tdigest/tdigest.ts";
import { atQuantiles, checkQuantiles, planned, planQuantiles } from "./settings.ts";

// No encoder says "a number or a list", so this one reads its own arguments.
export const get_quantile = planned(
  udf((bytes: unknown, q: unknown) => {
    const quantiles = checkQuantiles(q);
    const digest = codecOf(Encoders.tdigest).fromSql(bytes) as TDigest;
    return digest.count === 0 ? null : atQuantiles(quantiles, (share) => digest.quantile(share));
  }),
  (constants) => (constants[1] === null ? Encoders.double : planQuantiles(constants)),
);

export const tdigest_cdf = udf(
  (digest: TDigest, x: number) => (digest.count === 0 ? null : digest.cdf(x)),
  { inputEncoders: [Encoders.tdigest, Encoders.double], outputEncoder: Encoders.double },
);

export const tdigest_count = udf((digest: TDigest) => BigInt(digest.count), {
  inputEncoders: [Encoders.tdigest],
  outputEncoder: Encoders.long,
});

export const tdigest_centroids = udf((digest: TDigest) => digest.centroids, {
  inputEncoders: [Encoders.tdigest],
  outputEncoder: Encoders.array(
    Encoders.product({ mean: Encoders.double, weight: Encoders.double }),
  ),
});

export const tdigest_bytes = planned(
  udf((digest: TDigest, layout: string) => inLayout(digest, layout), {
    inputEncoders: [Encoders.tdigest, Encoders.string],
    outputEncoder: Encoders.binary,
  }),
  ([, layout]) => void (typeof layout === "string" && inLayout(new TDigest(), layout)),
);

function inLayout(digest: TDigest, layout: string): Uint8Array {
  return digest.toBytes(layout.toLowerCase() as DigestLayout);
}
