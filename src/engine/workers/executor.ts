import type { Aggregator } from "../../aggregate/aggregator.ts";
import type { FoldBatch } from "../../aggregate/batch.ts";
import { bindCall, type BoundCall, type RuntimeCall, type Results } from "../../aggregate/call.ts";
import { foldFrames } from "../../aggregate/frames/fold-frames.ts";
import type { Frames } from "../../aggregate/frames/frame-rows.ts";
import { mergePartitions } from "../../aggregate/merge.ts";
import { PartitionFold, type EncodedBuffers } from "../../aggregate/partition.ts";
import { release } from "../../aggregate/release.ts";
import { ScalarMap } from "../../aggregate/scalar-map.ts";
import type { Trace, TraceRequest } from "../../aggregate/trace.ts";
import { judgedTrace } from "../../functions/laws/judged-trace.ts";
import type { ScalarFunction } from "../../aggregate/udf.ts";
import { frameQuantiles } from "../../functions/built-in/frame-quantiles.ts";
import { Registry } from "../../functions/registry.ts";
import type { FunctionModule, Signature } from "../../functions/signature.ts";
import { transfer } from "../rpc.ts";
import { aloud, resumePrinting } from "./console.ts";
import { memoryOfBatch, memoryOfEncoded, memoryOfResults } from "./memory.ts";

/**
 * What an aggregation worker does. It is the only place where users' code runs. Partitions reach it
 * one after another: `begin`, then `reduce` or `reduceKept`, then `encode`.
 */
export class Executor extends Registry {
  /** Batches by scan, then by partition. */
  readonly #kept = new Map<string, FoldBatch[][]>();
  #partition = 0;
  #folds: PartitionFold[] = [];
  #map?: ScalarMap;

  defineAloud(module: FunctionModule): Signature[] {
    return aloud(() => this.define(module));
  }

  resumePrinting(): void {
    resumePrinting();
  }

  trace(request: TraceRequest): Trace {
    return judgedTrace(() => this.aggregate(request.name), request);
  }

  begin(partition: number, calls: RuntimeCall[]): void {
    this.#partition = partition;
    this.#folds = calls.map((call) => new PartitionFold(this.#bindAggregate(call)));
  }

  /** With `keepAs`, the batch stays here for later folds of the same scan. */
  reduce(batch: FoldBatch, keepAs?: string): void {
    if (keepAs !== undefined) {
      const partitions = this.#kept.get(keepAs) ?? [];
      (partitions[this.#partition] ??= []).push(batch);
      this.#kept.set(keepAs, partitions);
    }
    for (const fold of this.#folds) fold.reduce(batch);
  }

  reduceKept(scan: string): void {
    for (const batch of this.#kept.get(scan)![this.#partition]) this.reduce(batch);
  }

  dropKept(scan: string): void {
    release((this.#kept.get(scan) ?? []).flat().flatMap(memoryOfBatch));
    this.#kept.delete(scan);
  }

  /** The partition's buffers, for each call. */
  encode(): EncodedBuffers[] {
    const encoded = this.#folds.splice(0).map((fold) => fold.encode());
    return transfer(encoded, memoryOfEncoded(encoded));
  }

  /** For each of some calls that share buffers, the results of the groups from `from` up to `to`. */
  merge(calls: RuntimeCall[], partitions: EncodedBuffers[], from: number, to: number): Results[] {
    const bound = calls.map((call) => this.#bindAggregate(call));
    const results = mergePartitions(bound, partitions, to, { firstGroup: from });
    release(memoryOfEncoded(partitions));
    return transfer(results, results.flatMap(memoryOfResults));
  }

  foldFrames(call: RuntimeCall, frames: Frames): Results {
    const bound = this.#bindAggregate(call);
    const results = frameQuantiles(bound, frames) ?? foldFrames(bound, frames);
    return transfer(results, memoryOfResults(results));
  }

  beginMap(call: RuntimeCall): void {
    this.#map = new ScalarMap(this.bind<ScalarFunction>(call));
  }

  map(batch: FoldBatch): void {
    this.#map!.add(batch);
  }

  finishMap(): Results {
    const results = this.#map!.finish();
    this.abandon();
    return transfer(results, memoryOfResults(results));
  }

  /** Its answer shows that the worker is not stuck. */
  ping(): void {}

  /** Lets go of what a failed or stopped task left behind. */
  abandon(): void {
    this.#folds = [];
    this.#map = undefined;
  }

  #bindAggregate(call: RuntimeCall): BoundCall<Aggregator> {
    const fn = this.lookup(call.name);
    if (fn.form !== "udf") return bindCall(fn, call);
    throw new Error(`${call.name} is a scalar function. Choose an aggregate.`);
  }
}
