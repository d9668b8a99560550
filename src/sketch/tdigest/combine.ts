/** Combines a digest's centroids with its buffer or with another digest, in shared scratch lists. */
import { absorb, type BufferedValues } from "./absorb.ts";
import { CentroidList, union, unionWithValues } from "./centroid-list.ts";
import { compressToLimit, compressToWorking } from "./compress.ts";
import { refine } from "./refine.ts";
import { sortValues } from "./sort.ts";
import { fromStored, noCentroids, type StoredCentroids, toStored } from "./stored.ts";

const [combined, scratch, weightedList, withWeighted, incoming, unpacked] = Array.from(
  { length: 6 },
  () => new CentroidList(),
);

/** The stored centroids together with the buffered values, single and weighted. */
export function withBuffered(
  stored: StoredCentroids,
  buffered: BufferedValues,
  weighted: Map<number, number> | undefined,
  compression: number,
): CentroidList {
  if (buffered.length === 0 && !weighted) return fromStored(stored, combined);
  let list = fromStored(stored, scratch);
  if (weighted) {
    weightedList.reset(weighted.size);
    for (const value of Float64Array.from(weighted.keys()).sort()) {
      weightedList.push(value, weighted.get(value)!, 1);
    }
    list = union(list, weightedList, withWeighted);
  }
  const { values, length } = absorb(list, buffered, compression);
  return unionWithValues(list, sortValues(values, length), length, combined);
}

/** Slices the other digest of a merge, into a list that `withBuffered` does not overwrite. */
export function prepareMerge(theirs: CentroidList, compression: number): CentroidList {
  return refine(theirs, compression, incoming);
}

/** `theirs` comes from `prepareMerge`. */
export function mergeLists(
  ours: CentroidList,
  theirs: CentroidList,
  compression: number,
): CentroidList {
  return union(refine(ours, compression, scratch), theirs, combined);
}

/** Compresses to the fine resolution that a digest keeps while it is being built. */
export function toWorking(list: CentroidList, compression: number): StoredCentroids {
  return toStored(compressToWorking(list, compression, scratch));
}

/** Compresses to the centroid limit, for answers and bytes. */
export function toSummary(list: CentroidList, compression: number): StoredCentroids {
  return toStored(compressToLimit(compressToWorking(list, compression, scratch), compression));
}

let lastUnpacked = noCentroids;

/** `fromStored`, with the last result cached: a digest is usually queried several times in a row. */
export function unpack(stored: StoredCentroids): CentroidList {
  return lastUnpacked === stored ? unpacked : fromStored((lastUnpacked = stored), unpacked);
}
