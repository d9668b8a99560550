import type { SketchKind } from "../sketch.ts";
import { isDigest, readBytes } from "./read-bytes.ts";
import { compactDigest, defaultCompression, TDigest } from "./tdigest.ts";
import { largestJavaInt } from "./write-bytes.ts";

/** The most that a mixed centroid around `q` should weigh, on the arcsine scale. */
export function sizeLimit({ count, compression }: TDigest, q: number): number {
  return Math.max(1, (Math.PI * count * Math.sqrt(q * (1 - q))) / compression);
}

export const tdigestKind: SketchKind<TDigest> = {
  name: "tdigest",
  label: "t-digest",
  noun: "digest",
  type: TDigest,
  size: {
    name: "compression",
    default: defaultCompression,
    steps: [
      5, 10, 15, 20, 25, 30, 40, 50, 60, 80, 100, 125, 150, 200, 250, 300, 400, 500, 700, 1000,
      1500, 2000, 3000, 5000, 10_000,
    ],
    of: (digest) => digest.compression,
  },
  create: (compression) => new TDigest(compression),
  recognizes: isDigest,
  fromBytes: TDigest.fromBytes,
  rankTolerance: (digest) => 2 / digest.compression,
  compact: compactDigest,
  inside: {
    noun: "centroid",
    centroids: (digest) => digest.centroids,
    weightLimit: {
      at: sizeLimit,
      note:
        "The limit, π·N·√(q(1 − q)) ÷ compression, keeps the tails fine. The digest goes finer " +
        "where it has centroids to spare. A repeated value may pass the limit, as it loses nothing.",
    },
    facts: (bytes) => ({ Layout: readBytes(bytes).layout }),
    files: (digest) => [
      {
        label: "For Java's AVLTreeDigest",
        extension: "avl.tdigest",
        bytes: digest.count > largestJavaInt ? undefined : () => digest.toBytes("avl"),
      },
      {
        label: "For Java's MergingDigest",
        extension: "merging.tdigest",
        bytes: () => digest.toBytes("merging"),
      },
    ],
  },
};
