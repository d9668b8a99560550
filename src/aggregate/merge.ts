import { isSketch } from "../sketch/kinds.ts";
import { readQuantiles } from "../sketch/quantiles.ts";
import type { Aggregator } from "./aggregator.ts";
import { ByteReader } from "./bytes.ts";
import type { BoundCall, Results } from "./call.ts";
import { codecOf, Encoders } from "./encoders.ts";
import { failed } from "./failure.ts";
import type { Observer } from "./fold-event.ts";
import type { EncodedBuffers } from "./partition.ts";
import { pulse } from "./pulse.ts";
import { ResultWriter } from "./results.ts";
import { bufferCodecOf, finishOf, mergeOf, zeroOf } from "./steps.ts";

/**
 * For four partitions, `tree` is (0 1)(2 3), `left` is ((0 1) 2) 3, `right` is 0 (1 (2 3)) and
 * `reversed` is (3 2)(1 0). Queries always use `tree`.
 */
export type MergeOrder = "tree" | "left" | "right" | "reversed";

export interface MergeOptions {
  order?: MergeOrder;
  observe?: Observer;
  /** Earlier groups are passed over, because another worker merges them. */
  firstGroup?: number;
}

/**
 * The second half of the fold: merges and finishes every group, and checks the results' type. The
 * calls differ only in their `quantiles`, so they have the same buffers, and each gets its results.
 */
export function mergePartitions(
  calls: BoundCall<Aggregator>[],
  partitions: EncodedBuffers[],
  groupCount: number,
  options?: MergeOptions,
): Results[] {
  const writers = calls.map(writerFor);
  function emit(result: unknown, group: number, buffer: unknown): void {
    for (let i = 0; i < calls.length; i++) pushResult(calls[i], writers[i], result, buffer, group);
  }
  finishGroups(calls[0], partitions, groupCount, emit, options);
  return writers.map((writer) => writer.finish());
}

/** Writes what `finish` made of a buffer, or the quantiles of it that the call asks for. */
export function pushResult(
  call: BoundCall,
  writer: ResultWriter,
  result: unknown,
  buffer: unknown,
  group?: number,
): void {
  if (call.quantiles === undefined) writer.push(result, buffer, group);
  else writer.push(quantilesOf(call, result, group), result, group);
}

export function writerFor(call: BoundCall): ResultWriter {
  if (call.quantiles === undefined) return new ResultWriter(call);
  const answers = Array.isArray(call.quantiles) ? Encoders.array(Encoders.double) : Encoders.double;
  return new ResultWriter({ ...call, output: codecOf(answers) });
}

/** What `get_quantile` would give for a result that is declared to be a sketch. */
function quantilesOf(call: BoundCall, result: unknown, group?: number): unknown {
  if (isSketch(result)) return readQuantiles(result, call.quantiles!);
  // This is NULL, or else the output encoder refuses it in its own words.
  new ResultWriter(call).push(result, undefined, group);
  return null;
}

/** Works group by group, so that only a few decoded buffers are alive at any time. */
export function finishGroups(
  call: BoundCall<Aggregator>,
  partitions: EncodedBuffers[],
  groupCount: number,
  emit: (result: unknown, group: number, buffer: unknown) => void,
  { order = "tree", observe, firstGroup = 0 }: MergeOptions = {},
): void {
  const codec = bufferCodecOf(call.fn);
  const readers = partitions.map(({ bytes }) => new ByteReader(bytes));
  const cursors = new Int32Array(partitions.length);
  /** The partitions that had a row of the current group. */
  const present = new Int32Array(partitions.length);

  function decode(partition: number, group: number): unknown {
    let buffer: unknown;
    try {
      buffer = codec.read(readers[partition]);
    } catch (thrown) {
      throw failed(call, "decode", thrown, { group });
    }
    observe?.({ step: "decode", partition, group, buffer });
    return buffer;
  }

  function merge(from: number, to: number, group: number): unknown {
    if (to - from === 1) return decode(present[from], group);
    const cut = order === "left" ? to - 1 : order === "right" ? from + 1 : (from + to + 1) >> 1;
    const buffer = mergeOf(call, merge(from, cut, group), merge(cut, to, group), group);
    observe?.({
      step: "merge",
      group,
      left: Array.from(present.subarray(from, cut)),
      right: Array.from(present.subarray(cut, to)),
      buffer,
    });
    return buffer;
  }

  for (let group = 0; group < groupCount; group++) {
    pulse.beat();
    let count = 0;
    for (let partition = 0; partition < partitions.length; partition++) {
      if (partitions[partition].groups[cursors[partition]] !== group) continue;
      cursors[partition]++;
      present[count++] = partition;
    }
    if (group < firstGroup) {
      for (let i = 0; i < count; i++) decode(present[i], group);
      continue;
    }
    if (order === "reversed") present.subarray(0, count).reverse();
    const buffer = count > 0 ? merge(0, count, group) : zeroOf(call, group);
    if (count === 0) observe?.({ step: "zero", partition: null, group, buffer });
    const result = finishOf(call, buffer, group);
    observe?.({ step: "finish", group, result });
    emit(result, group, buffer);
  }
}
