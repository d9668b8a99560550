/** A small subject's rows in the page, where a moving slider's digests cost less than a query's set-up. */
import { partitionStart } from "../../aggregate/fold.ts";
import type { Engine, TaskOptions } from "../../engine/engine.ts";
import { TDigest } from "../../sketch/tdigest/tdigest.ts";
import type { Group, Subject } from "./subject.ts";

/** More rows are better left to the workers. */
export const mostHeldRows = 100_000;

export interface HeldRows {
  /** With those whose value is NULL, because they too take their place in a partition. */
  rowCount: number;
  /** By `Group.row`: the values that are not NULL, and their rows' numbers, in scan order. */
  groups: { values: Float64Array; places: Int32Array }[];
}

export async function holdRows(
  engine: Engine,
  { inScanOrder, rowCount }: Subject,
  options: TaskOptions,
): Promise<HeldRows> {
  const { rows } = await engine.query(inScanOrder, options);
  const groups = (rows as (number[] | null)[][]).map(([values, places]) => ({
    values: Float64Array.from(values ?? []),
    places: Int32Array.from(places ?? []),
  }));
  return { rowCount, groups };
}

/** What `tdigest_partitions` gives for the group: a digest for each partition that has its rows. */
export function partialDigests(
  { rowCount, groups }: HeldRows,
  group: Group,
  partitions: number,
  compression: number,
): Uint8Array[] {
  const { values, places } = groups[group.row];
  const digests: Uint8Array[] = [];
  for (let partition = 0, end = 0; partition < partitions; partition++) {
    const [start, next] = [end, partitionStart(partition + 1, partitions, rowCount)];
    while (end < places.length && places[end] < next) end++;
    if (end > start) digests.push(new TDigest(compression).addAll(values, start, end).toBytes());
  }
  return digests;
}
