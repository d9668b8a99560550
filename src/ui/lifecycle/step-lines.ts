import { type Snapshot, snapshotOf } from "../../aggregate/trace-snapshot.ts";
import type { Recording } from "../../notebook/cells/lifecycle.ts";
import { formatCount } from "../../values/plural.ts";
import type { Frame } from "./frames.ts";
import { varyingArguments } from "./narration.ts";
import { argumentsText } from "./snapshot-text.ts";

/** One thing that went into a step or came out of it. */
export interface Line {
  label: string;
  value: Snapshot;
  /** For what came out: what went in. Whatever is in none of these is marked as changed. */
  from?: Snapshot[];
  /** Where the lines are about different groups. */
  group?: number;
}

const words = (text: string): Snapshot => ({ kind: "text", text });
const sideName = (partitions: number[]): string => partitions.map((p) => `P${p + 1}`).join("+");

export function linesOf(frame: Frame, recording: Recording): Line[] {
  const { sample, partitions } = recording;
  function rowAt({ partition, row }: { partition: number; row: number }): Snapshot {
    const args = varyingArguments(recording, partitions[partition][row].args);
    return args.length === 1 && args[0] !== null ? snapshotOf(args[0]) : words(argumentsText(args));
  }

  switch (frame.kind) {
    case "table":
    case "deal":
      return sample.groups.map((label, group) => {
        const inGroup = (row: { group: number }): boolean => row.group === group;
        const sizes = partitions.map((rows) => rows.filter(inGroup).length);
        const total = formatCount(partitions.flat().filter(inGroup).length, "row");
        const spread = sizes.flatMap((size, p) => (size > 0 ? `${size} in P${p + 1}` : []));
        return {
          label,
          group,
          value: words(frame.kind === "deal" && spread.length > 0 ? spread.join(", ") : total),
        };
      });
    case "zero":
      return [
        { label: "before", value: words("no buffer") },
        { label: "after", value: frame.after, from: [] },
      ];
    case "reduce":
      return [
        { label: "before", value: frame.before },
        { label: "row", value: rowAt(frame) },
        { label: "after", value: frame.after, from: [frame.before] },
      ];
    case "skip":
      return [{ label: "row", value: rowAt(frame) }];
    case "encode":
      return [
        { label: "before", value: frame.before },
        { label: "after", value: words(formatCount(frame.bytes, "byte")), from: [] },
      ];
    case "shuffle":
      return frame.arrivals.map(({ partition, buffer }) => ({
        label: `from P${partition + 1}`,
        value: buffer,
      }));
    case "alone":
      return [{ label: `from P${frame.arrival.partition + 1}`, value: frame.arrival.buffer }];
    case "merge": {
      const { left, right, after } = frame;
      return [
        { label: sideName(left.partitions), value: left.buffer },
        { label: sideName(right.partitions), value: right.buffer },
        { label: "merged", value: after, from: [left.buffer, right.buffer] },
      ];
    }
    case "finish": {
      const isNull = frame.result.kind === "text" && frame.result.text === "null";
      return [
        { label: "buffer", value: frame.before.buffer },
        { label: "answer", value: isNull ? words("NULL") : frame.result, from: [] },
      ];
    }
    case "failure":
      return [
        ...(frame.failure.input ? [{ label: "row", value: words(frame.failure.input) }] : []),
        { label: "error", value: words(frame.failure.reason) },
      ];
  }
}
