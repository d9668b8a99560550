import { stepName } from "../../aggregate/failure.ts";
import type { Snapshot } from "../../aggregate/trace-snapshot.ts";
import type { Signature } from "../../functions/signature.ts";
import type { Recording } from "../../notebook/cells/lifecycle.ts";
import { failureInWords } from "../../notebook/lifecycle/sample.ts";
import { clipToWidth } from "../../values/display-width.ts";
import { formatCount, formatList } from "../../values/plural.ts";
import type { Frame, FrameOf, Phase } from "./frames.ts";
import { answerText, argumentsText, centroidsIn, sameSnapshot } from "./snapshot-text.ts";

/** A phase as the function's own form calls it. */
export function phaseName(phase: Phase, form: Signature["form"]): string {
  return phase === "rows" || phase === "shuffle" ? phase : stepName(phase, form);
}

/** Why a phase has to exist. */
export const reasons: Record<Phase, string> = {
  rows: "A large table is spread over many machines, so no one place ever sees all of a group’s rows.",
  zero: "A partition needs somewhere to keep its running state: one buffer for each group that it meets.",
  reduce:
    "Rows come one at a time and are then gone. The buffer must keep all that the answer will need.",
  encode:
    "A live object cannot leave its machine. Each buffer becomes bytes, once, however many rows it took in.",
  shuffle:
    "A group’s buffers are scattered over the partitions. Only buffers travel; the rows stay where they are.",
  merge: "Two buffers must combine into what one pass over both sets of rows would have made.",
  finish:
    "A buffer is shaped for merging, not for reading. Only now, once for each group, does it become the answer.",
};

/** "partition 2", or "partitions 1, 2 and 4". The screen counts from 1. */
export function partitionsInWords(partitions: number[]): string {
  const numbers = partitions.map((partition) => partition + 1);
  if (numbers.length === 1) return `partition ${numbers[0]}`;
  return `partitions ${formatList(numbers)}`;
}

/** The arguments that differ from row to row. */
export function varyingArguments({ cell }: Recording, args: unknown[]): unknown[] {
  const varying = args.filter((_, i) => cell.example || typeof cell.arguments[i] !== "number");
  return varying.length > 0 ? varying : args;
}

/** What happened in a frame, in one sentence. */
export function narrate(frame: Frame, recording: Recording): string {
  const { signature, sample, partitions } = recording;
  if (frame.kind === "table") {
    const [rows, groups] = [sample.rows.length, sample.groups.length];
    const goal = groups > 1 ? `one answer for each of ${groups} groups` : "one answer";
    if (rows === 0) return `There are no rows for ${signature.name} to fold.`;
    return `${signature.name} has to turn ${formatCount(rows, "row")} into ${goal}.`;
  }
  if (frame.kind === "deal") {
    return partitions.length === 1
      ? "All the rows go to a single partition."
      : `The rows are dealt into ${partitions.length} partitions, which cannot see each other.`;
  }
  if (frame.kind === "failure") {
    return failureInWords(frame.failure, sample);
  }

  const word = (phase: Phase): string => phaseName(phase, signature.form);
  const ofGroup = sample.groups.length > 1 ? ` for “${sample.groups[frame.group]}”` : "";
  switch (frame.kind) {
    case "zero":
      return frame.partition === null
        ? `No row reached the function${ofGroup}, so ${word("zero")} makes an empty buffer to ${word("finish")}.`
        : `${word("zero")} gives partition ${frame.partition + 1} its starting buffer${ofGroup}${zeroWarning(frame, recording)}.`;
    case "reduce": {
      const { args } = partitions[frame.partition][frame.row];
      const row = shorten(argumentsText(varyingArguments(recording, args))) || "a row";
      const effect = sameSnapshot(frame.before, frame.after)
        ? ", which stays as it was"
        : fusionRemark([frame.before], frame.after, 1);
      return `${word("reduce")} folds ${row} into partition ${frame.partition + 1}’s buffer${ofGroup}${effect}.`;
    }
    case "skip":
      return `This row has a NULL argument, so it is skipped and ${word("reduce")} never sees it.`;
    case "encode":
      return `Partition ${frame.partition + 1} encodes its buffer${ofGroup} as ${formatCount(frame.bytes, "byte")}.`;
    case "shuffle": {
      const { length } = frame.arrivals;
      const bytes = formatCount(
        frame.arrivals.reduce((sum, { bytes }) => sum + bytes, 0),
        "byte",
      );
      return length === 1
        ? `The only buffer${ofGroup}, ${bytes}, is sent on and decoded.`
        : `The ${length} buffers${ofGroup}, ${bytes} in all, are sent to one place and decoded.`;
    }
    case "alone":
      return `Only partition ${frame.arrival.partition + 1} has a buffer${ofGroup}, so merge is not called.`;
    case "merge": {
      const { left, right, after } = frame;
      const effect = fusionRemark([left.buffer, right.buffer], after, 0);
      return `merge combines two buffers${ofGroup}, from ${partitionsInWords(left.partitions)} and from ${partitionsInWords(right.partitions)}${effect}.`;
    }
    case "finish":
      return `${word("finish")} turns the last buffer${ofGroup} into the answer: ${frame.result.kind === "sketch" ? `a ${frame.result.nouns.sketch}, ` : ""}${shorten(answerText(frame.result))}.`.replace(
        /…\.$/,
        "…",
      );
  }
}

function zeroWarning({ after }: FrameOf<"zero">, { trace }: Recording): string {
  const first = trace.steps.find((step) => step.kind === "zero");
  return sameSnapshot(first?.after, after)
    ? ""
    : ", but not an empty one: it differs from the first, as if every call shared one object";
}

function fusionRemark(inputs: Snapshot[], after: Snapshot, added: number): string {
  const had = inputs.flatMap(centroidsIn).length + added;
  const has = centroidsIn(after).length;
  return has > 0 && has < had ? `, and ${had} centroids fuse into ${has}` : "";
}

function shorten(text: string): string {
  return clipToWidth(text, 48);
}
