import type { RuntimeCall, Results } from "../../aggregate/call.ts";
import type { EncodedBuffers } from "../../aggregate/partition.ts";
import { mostUnpacked, numbersOf, piecesOf } from "../../aggregate/results.ts";
import type { Pool } from "./pool.ts";

/** Every worker gets a copy of all the buffers, which pays only between these sizes, in bytes. */
const [fewestBytes, mostBytes] = [2 ** 18, 2 ** 24];

/** A result's type that is not declared has to be inferred by one worker, from all the groups. */
export function isWorthSharing(
  pool: Pool,
  call: RuntimeCall,
  partitions: EncodedBuffers[],
  groupCount: number,
): boolean {
  const size = partitions.reduce((sum, { bytes }) => sum + bytes.length, 0);
  const fewGroups = groupCount >= pool.size && groupCount <= mostUnpacked;
  return fewGroups && size >= fewestBytes && size <= mostBytes && pool.declaresOutput(call.name);
}

/** Has each worker merge a range of the groups. The ranges' results come in order. */
export function mergeInRanges(
  pool: Pool,
  calls: RuntimeCall[],
  partitions: EncodedBuffers[],
  groupCount: number,
): Promise<Results[]>[] {
  const start = (index: number): number => Math.floor((index * groupCount) / pool.size);
  return Array.from({ length: pool.size }, (_, index) =>
    pool.worker(index).merge(calls, partitions, start(index), start(index + 1)),
  );
}

export function joinResults(ranges: Results[]): Results {
  if (ranges.length === 1) return ranges[0];
  const [{ type, column }] = ranges;
  const values = ranges.flatMap((results) => [...piecesOf(results)].flatMap((piece) => [...piece]));
  return {
    type,
    estimate: ranges.find(({ estimate }) => estimate)?.estimate,
    column: column.kind === "numbers" ? numbersOf(values) : { kind: "values", values },
  };
}
