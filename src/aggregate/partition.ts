import { sketchKindOf } from "../sketch/kinds.ts";
import type { Sketch } from "../sketch/sketch.ts";
import type { Aggregator } from "./aggregator.ts";
import { argumentsAt, type Selection, Selector } from "./arguments.ts";
import type { FoldBatch } from "./batch.ts";
import { ByteWriter } from "./bytes.ts";
import type { BoundCall } from "./call.ts";
import { failed } from "./failure.ts";
import type { Observer } from "./fold-event.ts";
import { GroupRuns } from "./group-runs.ts";
import { pulse, rowsPerBeat } from "./pulse.ts";
import { type LoopHost, rowLoop } from "./row-loop.ts";
import { bufferCodecOf, returnedNothing, withLostBufferHint, zeroOf } from "./steps.ts";

/** One partition's buffers, packed. Both arrays own their ArrayBuffer, so both can be transferred. */
export interface EncodedBuffers {
  /** The groups that had a row here, ascending. */
  groups: Int32Array<ArrayBuffer>;
  /** Their buffers, end to end. */
  bytes: Uint8Array<ArrayBuffer>;
}

/**
 * After this many sorted rows, the groups that are done are encoded. V8 enlarges its heap when
 * objects outlive a collection, and so few buffers seldom do.
 */
const sortedStride = 64;

/** The first half of the fold: one call's live buffers for one partition. */
export class PartitionFold {
  private readonly selector: Selector;
  private readonly runs = new GroupRuns();
  /** By group; undefined until the group's first row. */
  private buffers: unknown[] = [];
  private rowsSeen = 0;
  private readonly out = new ByteWriter();
  private encodedGroups = new Int32Array(16);
  private encodedCount = 0;
  private nextToEncode = 0;

  constructor(
    private readonly call: BoundCall<Aggregator>,
    private readonly watch?: { partition: number; observe: Observer },
  ) {
    this.selector = new Selector(call);
  }

  /** Folds in the partition's next rows. The batch is neither changed nor kept. */
  reduce(batch: FoldBatch): void {
    if (batch.sorted) this.encodeBelow(batch.groups[0]);
    pulse.beat();
    const selection = this.selector.select(batch);
    if (selection.count > 0 && !this.reduceRuns(batch, selection)) {
      this.reduceRows(batch, selection);
    }
    this.rowsSeen += batch.length;
  }

  /** Packs the buffers and lets go of them. */
  encode(): EncodedBuffers {
    this.encodeBelow(this.buffers.length);
    this.buffers = [];
    const groups = this.encodedGroups.subarray(0, this.encodedCount);
    return { groups, bytes: this.out.finishInPlace() };
  }

  private encodeBelow(end: number): void {
    const { buffers, call, watch, out } = this;
    const codec = bufferCodecOf(call.fn);
    for (; this.nextToEncode < end; this.nextToEncode++) {
      const group = this.nextToEncode;
      if (buffers[group] === undefined) continue;
      if (this.encodedCount % rowsPerBeat === 0) pulse.beat();
      const start = out.length;
      try {
        codec.write(out, buffers[group]);
      } catch (thrown) {
        throw failed(call, "encode", thrown, { group });
      }
      if (!watch) sketchKindOf(buffers[group])?.compact?.(buffers[group] as Sketch);
      buffers[group] = undefined;
      this.noteEncoded(group);
      const byteLength = out.length - start;
      watch?.observe({ step: "encode", partition: watch.partition, group, byteLength });
    }
  }

  private noteEncoded(group: number): void {
    const groups = this.encodedGroups;
    if (this.encodedCount === groups.length) {
      this.encodedGroups = new Int32Array(2 * groups.length);
      this.encodedGroups.set(groups);
    }
    this.encodedGroups[this.encodedCount++] = group;
  }

  /** Makes and keeps the group's zero. */
  start(group: number): unknown {
    const { buffers, watch } = this;
    // Growing by push keeps the array dense, whatever order the groups come in.
    while (buffers.length <= group) buffers.push(undefined);
    const buffer = (buffers[group] = zeroOf(this.call, group));
    watch?.observe({ step: "zero", partition: watch.partition, group, buffer });
    return buffer;
  }

  private reduceRows({ groups, sorted }: FoldBatch, { rows, count, args }: Selection): void {
    const { call, buffers, watch } = this;
    const loop = rowLoop(call.fn, args);
    const host: LoopHost = {
      buffers,
      start: (group) => this.start(group),
      fail: (row, thrown) =>
        failed(
          call,
          "reduce",
          thrown
            ? withLostBufferHint(call, thrown.value, buffers[groups[row]])
            : returnedNothing("reduce"),
          {
            group: groups[row],
            args: argumentsAt(args, row),
          },
        ),
    };
    const stride = watch ? 1 : sorted ? sortedStride : rowsPerBeat;
    for (let i = 0; i < count; i += stride) {
      const group = groups[rows[i]];
      pulse.beat();
      if (sorted) this.encodeBelow(group);
      loop(host, groups, rows, i, Math.min(i + stride, count), args);
      watch?.observe({
        step: "reduce",
        partition: watch.partition,
        group,
        row: this.rowsSeen + rows[i],
        args: argumentsAt(args, rows[i]),
        buffer: buffers[group],
      });
    }
  }

  /** Takes the aggregate's batch path if it has one and the batch suits it. */
  private reduceRuns({ groups }: FoldBatch, selection: Selection): boolean {
    const { call, buffers } = this;
    const [first, ...others] = selection.args;
    if (!call.fn.reduceBatch || this.watch || first?.kind !== "numbers") return false;
    if (others.some((arg) => arg.kind !== "constant")) return false;
    const constants = others.map((arg) => arg.values) as [];

    return this.runs.visit(selection, groups, first.values, (group, run) => {
      const buffer = buffers[group] === undefined ? this.start(group) : buffers[group];
      try {
        buffers[group] = call.fn.reduceBatch!(buffer, run, ...constants);
        if (buffers[group] === undefined) throw returnedNothing("reduceBatch");
      } catch (thrown) {
        throw failed(call, "reduceBatch", thrown, { group });
      }
    });
  }
}
