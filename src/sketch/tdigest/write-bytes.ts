/** Writes the verbose layouts so that Java's t-digest 3.2 and 3.3 both read them correctly. */
import { clamp } from "../../values/clamp.ts";
import type { Centroid } from "../sketch.ts";
import { centroidLimit } from "./compress.ts";
import { centroidsOf, pairsOf, type StoredCentroids } from "./stored.ts";

/** The Java class that will read the bytes: `AVLTreeDigest` or `MergingDigest`. */
export type DigestLayout = "avl" | "merging";

export const largestJavaInt = 2 ** 31 - 1;

// One shared array and DataView: copying the bytes out costs less than a new DataView each time.
let scratch = new Uint8Array(4096);
let view = new DataView(scratch.buffer);

export function writeBytes(
  stored: StoredCentroids,
  compression: number,
  layout: DigestLayout,
): Uint8Array {
  const pairs =
    layout === "avl" ? stored.pairs : pairsOf(forMerging(centroidsOf(stored.pairs), compression));
  const length = pairs.length / 2;
  const size = 32 + (layout === "avl" ? 12 : 16) * length;
  if (size > scratch.length) {
    scratch = new Uint8Array(2 * size);
    view = new DataView(scratch.buffer);
  }
  view.setInt32(0, 1);
  view.setFloat64(4, stored.min);
  view.setFloat64(12, stored.max);
  view.setFloat64(20, compression);
  view.setInt32(28, length);
  for (let i = 0; i < length; i++) {
    // An infinite mean turns Java's answers into NaN. The header's min or max records the truth.
    const mean = clamp(pairs[2 * i], -Number.MAX_VALUE, Number.MAX_VALUE);
    if (layout === "avl") {
      view.setFloat64(32 + 8 * i, mean);
      view.setInt32(32 + 8 * length + 4 * i, pairs[2 * i + 1]);
    } else {
      view.setFloat64(32 + 16 * i, pairs[2 * i + 1]);
      view.setFloat64(40 + 16 * i, mean);
    }
  }
  return scratch.slice(0, size);
}

/**
 * MergingDigest wants a last centroid of weight 1 even when all values are equal, and caps weights
 * at 2³¹ − 1 when it merges. So repeated values are split further, as far as there is room.
 */
function forMerging(centroids: Centroid[], compression: number): Centroid[] {
  const whole = [...centroids];
  const last = whole.at(-1);
  if (last && last.weight > 1) {
    whole.splice(-1, 1, { ...last, weight: last.weight - 1 }, { ...last, weight: 1 });
  }
  let room = centroidLimit(compression) - whole.length;
  return whole.flatMap(({ mean, weight }, i) => {
    const repeated = whole[i - 1]?.mean === mean || whole[i + 1]?.mean === mean;
    const extra = Math.ceil(weight / largestJavaInt) - 1;
    if (!repeated || extra > room) return [{ mean, weight }];
    room -= extra;
    const full = Array.from({ length: extra }, () => ({ mean, weight: largestJavaInt }));
    return [...full, { mean, weight: weight - extra * largestJavaInt }];
  });
}
