import { Encoders } from "../../aggregate/encoders.ts";
import { udf } from "../../aggregate/udf.ts";
import { type DigestLayout, TDigest } from "../../sketch/tdigest/tdigest.ts";

export const tdigest_centroids = udf((digest: TDigest) => digest.centroids, {
  inputEncoders: [Encoders.tdigest],
  outputEncoder: Encoders.array(
    Encoders.product({ mean: Encoders.double, weight: Encoders.double }),
  ),
  approximate: false,
});

export const tdigest_bytes = udf(inLayout, {
  inputEncoders: [Encoders.tdigest, Encoders.string],
  outputEncoder: Encoders.binary,
  approximate: false,
  plan: ([, layout]) => void (typeof layout === "string" && inLayout(new TDigest(), layout)),
});

function inLayout(digest: TDigest, layout: string): Uint8Array {
  return digest.toBytes(layout.toLowerCase() as DigestLayout);
}
