/** Puts a digest's parts, or two digests, together. Each result lies in a list that is used again. */
import { absorb, type Values } from "./absorb.ts";
import { CentroidList, union, unionWithValues } from "./centroid-list.ts";
import { fit, thin } from "./compress.ts";
import { refine } from "./refine.ts";
import { sortValues } from "./sort.ts";
import { fromStored, nothingStored, type Stored, toStored } from "./stored.ts";

const [combined, scratch, weightedList, withWeighted, incoming, answering] = Array.from(
  { length: 6 },
  () => new CentroidList(),
);

/** Stored centroids with the values that wait: single ones, and weights by value. */
export function withWaiting(
  stored: Stored,
  waiting: Values,
  weighted: Map<number, number> | undefined,
  compression: number,
): CentroidList {
  if (waiting.length === 0 && !weighted) return fromStored(stored, combined);
  let list = fromStored(stored, scratch);
  if (weighted) {
    weightedList.reset(weighted.size);
    for (const value of Float64Array.from(weighted.keys()).sort()) {
      weightedList.push(value, weighted.get(value)!, 1);
    }
    list = union(list, weightedList, withWeighted);
  }
  const { values, length } = absorb(list, waiting, compression);
  return unionWithValues(list, sortValues(values, length), length, combined);
}

/** The other digest of a merge. Unlike the other lists, it outlasts calls of `withWaiting`. */
export function readyToMerge(theirs: CentroidList, compression: number): CentroidList {
  return refine(theirs, compression, incoming);
}

/** `theirs` comes from `readyToMerge`. */
export function merged(
  ours: CentroidList,
  theirs: CentroidList,
  compression: number,
): CentroidList {
  return union(refine(ours, compression, scratch), theirs, combined);
}

/** The list at the resolution that a digest works at. */
export function toWorking(list: CentroidList, compression: number): Stored {
  return toStored(thin(list, compression, scratch));
}

/** The list at the resolution that a digest shows. */
export function toSummary(list: CentroidList, compression: number): Stored {
  return toStored(fit(thin(list, compression, scratch), compression));
}

let lastOpened = nothingStored;

/** Stored centroids ready to answer from. A digest is usually asked several things in a row. */
export function opened(stored: Stored): CentroidList {
  return lastOpened === stored ? answering : fromStored((lastOpened = stored), answering);
}
