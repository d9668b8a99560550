import type { FunctionFailure, FoldStep } from "../../aggregate/failure.ts";
import type { Trace, TraceRow, TraceStep } from "../../aggregate/trace.ts";
import type { Snapshot } from "../../aggregate/trace-snapshot.ts";

export const phases = ["rows", "zero", "reduce", "encode", "shuffle", "merge", "finish"] as const;
export type Phase = (typeof phases)[number];

/** A buffer that has crossed to its group, as it was decoded there. */
export interface Arrival {
  partition: number;
  bytes: number;
  buffer: Snapshot;
}

/** One stop of the player: a recorded call, or something that the calls around it imply. */
export type Frame =
  | Exclude<TraceStep, { kind: "decode" }>
  | { kind: "table" }
  | { kind: "deal" }
  | { kind: "skip"; group: number; partition: number; row: number }
  | { kind: "shuffle"; group: number; arrivals: Arrival[] }
  | { kind: "alone"; group: number; arrival: Arrival }
  | { kind: "failure"; failure: FunctionFailure };

export type FrameOf<Kind extends Frame["kind"]> = Extract<Frame, { kind: Kind }>;

const phaseOfFailure: Record<FoldStep, Phase> = {
  arguments: "reduce",
  zero: "zero",
  reduce: "reduce",
  reduceBatch: "reduce",
  call: "reduce",
  encode: "encode",
  decode: "shuffle",
  merge: "merge",
  finish: "finish",
  result: "finish",
};

export function phaseOf(frame: Frame): Phase {
  switch (frame.kind) {
    case "table":
    case "deal":
      return "rows";
    case "skip":
      return "reduce";
    case "alone":
      return "merge";
    case "failure":
      return phaseOfFailure[frame.failure.step];
    default:
      return frame.kind;
  }
}

/**
 * Tells a trace phase by phase. The fold takes one partition, and then one group, at a time, but
 * these do not depend on each other, so every buffer still has its steps in their recorded order.
 */
export function framesOf({ steps, failure }: Trace, partitions: TraceRow[][]): Frame[] {
  const ofKind = <Kind extends TraceStep["kind"]>(kind: Kind) =>
    steps.filter((step): step is Extract<TraceStep, { kind: Kind }> => step.kind === kind);
  const [encodes, decodes, merges] = [ofKind("encode"), ofKind("decode"), ofKind("merge")];

  const groups = [...new Set(encodes.map(({ group }) => group))].sort((a, b) => a - b);
  const shuffles = groups.map((group): FrameOf<"shuffle"> => {
    const sent = encodes.filter((step) => step.group === group);
    const arrivals = sent.map(({ partition, bytes, before }) => {
      const decoded = decodes.find((step) => step.group === group && step.partition === partition);
      return { partition, bytes, buffer: decoded?.after ?? before };
    });
    return { kind: "shuffle", group, arrivals };
  });

  const frames: Frame[] = [
    { kind: "table" },
    { kind: "deal" },
    ...ofKind("zero"),
    ...rowFrames(ofKind("reduce"), partitions),
    ...encodes,
    ...shuffles,
    ...shuffles.flatMap(({ group, arrivals }): Frame[] =>
      arrivals.length === 1
        ? [{ kind: "alone", group, arrival: arrivals[0] }]
        : merges.filter((step) => step.group === group),
    ),
    ...ofKind("finish"),
  ];
  return failure ? endAt(frames, { kind: "failure", failure }) : frames;
}

/** The fold reports nothing for a row that it skips. */
function rowFrames(reduces: FrameOf<"reduce">[], partitions: TraceRow[][]): Frame[] {
  return partitions.flatMap((rows, partition) =>
    rows.map(({ group }, row): Frame => {
      const reduce = reduces.find((step) => step.partition === partition && step.row === row);
      return reduce ?? { kind: "skip", group, partition, row };
    }),
  );
}

function endAt(frames: Frame[], failure: Frame): Frame[] {
  const rank = (frame: Frame): number => phases.indexOf(phaseOf(frame));
  const before = frames.filter((frame) => rank(frame) <= rank(failure));
  // Rows that were never reached look like skipped ones.
  while (phaseOf(failure) === "reduce" && before.at(-1)?.kind === "skip") before.pop();
  return [...before, failure];
}

/** The group that a frame is about, if it is about one. */
export function groupOf(frame: Frame): number | undefined {
  if (frame.kind === "failure") return frame.failure.group;
  return "group" in frame ? frame.group : undefined;
}
