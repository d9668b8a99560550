import type { Aggregator } from "./aggregator.ts";
import { valueAt } from "./arguments.ts";
import { type Encoder, Encoders } from "./encoders.ts";
import { FunctionError } from "./failure.ts";
import { batchOf, bindColumns, fold } from "./fold.ts";
import type { FoldEvent } from "./fold-event.ts";
import type { Branch, Trace, TraceRequest, TraceStep } from "./trace.ts";
import { type Snapshot, snapshotOf } from "./trace-snapshot.ts";

/**
 * Runs the real fold and copies every buffer as it goes. A throw ends the trace at that step.
 * `finished` is given what `finish` returns for each group.
 */
export function recordTrace(
  aggregate: Aggregator,
  request: TraceRequest,
  finished: unknown[] = [],
): Trace {
  const { name, width, groupCount, partitions, mergeOrder: order, emptySendsZero } = request;
  const fn = request.keepLive ? { ...aggregate, bufferEncoder: byReference() } : aggregate;
  const call = bindColumns(name, fn, width);
  const batches = partitions.map((rows) => {
    const [args, groups] = [rows.map((row) => row.args), rows.map((row) => row.group)];
    return rows.length > 0 ? [batchOf(args, width, groups)] : [];
  });

  const recorder = new Recorder();
  const { steps } = recorder;
  try {
    const observe = (event: FoldEvent): void => {
      if (event.step === "finish") finished[event.group] = event.result;
      recorder.record(event);
    };
    const { column } = fold(call, batches, groupCount, { order, observe, emptySendsZero });
    return { steps, results: Array.from({ length: groupCount }, (_, g) => valueAt(column, g)) };
  } catch (error) {
    if (error instanceof FunctionError) return { steps, results: [], failure: error.failure };
    throw error;
  }
}

function byReference(): Encoder<unknown> {
  const held: unknown[] = [];
  return {
    encode: (buffer) => Encoders.int.encode(held.push(buffer) - 1),
    decode: (bytes) => held[Encoders.int.decode(bytes)],
  };
}

/** An event tells only what a step left behind. What it started from is remembered here. */
class Recorder {
  readonly steps: TraceStep[] = [];
  private readonly held = new Map<string, Snapshot>();
  /** The buffer made last, which is the one that a `finish` receives. */
  private latest!: Branch;

  record(event: FoldEvent): void {
    this.steps.push(this.stepOf(event));
  }

  private stepOf(event: FoldEvent): TraceStep {
    const { group } = event;
    switch (event.step) {
      case "zero": {
        const { partition } = event;
        const after = this.hold(group, partition === null ? [] : [partition], event.buffer);
        return { kind: "zero", group, partition, after };
      }
      case "reduce": {
        const { partition, row } = event;
        const before = this.branch(group, [partition]).buffer;
        const after = this.hold(group, [partition], event.buffer);
        return { kind: "reduce", group, partition, row, before, after };
      }
      case "encode": {
        const { partition, byteLength: bytes } = event;
        const before = this.branch(group, [partition]).buffer;
        return { kind: "encode", group, partition, before, bytes };
      }
      case "decode": {
        const { partition } = event;
        const after = this.hold(group, [partition], event.buffer);
        return { kind: "decode", group, partition, after };
      }
      case "merge": {
        const [left, right] = [this.branch(group, event.left), this.branch(group, event.right)];
        const after = this.hold(group, [...event.left, ...event.right], event.buffer);
        return { kind: "merge", group, left, right, after };
      }
      case "finish":
        return { kind: "finish", group, before: this.latest, result: snapshotOf(event.result) };
    }
  }

  private hold(group: number, partitions: number[], live: unknown): Snapshot {
    const buffer = snapshotOf(live);
    this.held.set(`${group}:${partitions}`, buffer);
    this.latest = { partitions, buffer };
    return buffer;
  }

  private branch(group: number, partitions: number[]): Branch {
    return { partitions, buffer: this.held.get(`${group}:${partitions}`)! };
  }
}
