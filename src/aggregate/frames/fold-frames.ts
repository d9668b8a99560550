import type { Aggregator } from "../aggregator.ts";
import type { BoundCall, Results } from "../call.ts";
import { pushResult, writerFor } from "../merge.ts";
import { pulse } from "../pulse.ts";
import { finishOf, zeroOf } from "../steps.ts";
import { frameRowsOf, type Frames } from "./frame-rows.ts";
import { frameStepsOf } from "./frame-steps.ts";
import { TwoStacks } from "./two-stacks.ts";

/** The aggregate of each row's frame. An empty frame finishes a zero. */
export function foldFrames(call: BoundCall<Aggregator>, frames: Frames): Results {
  const rows = frameRowsOf(call, frames);
  const steps = frameStepsOf(call, rows);
  const stacks = rows.spans.map(() => new TwoStacks(steps));
  const writer = writerFor(call);
  let [buffer, result]: unknown[] = [];
  for (let row = 0; row < frames.batch.length; row++) {
    pulse.beat();
    const hasMoved = rows.spans.some(
      ({ starts, ends }) => starts[row] !== starts[row - 1] || ends[row] !== ends[row - 1],
    );
    if (hasMoved) {
      buffer = rows.spans.reduce<unknown>(
        (earlier, { starts, ends }, index) =>
          steps.merge(earlier, stacks[index].bufferOf(starts[row], ends[row])),
        undefined,
      );
      if (buffer === undefined) buffer = zeroOf(call);
      result = finishOf(call, buffer);
    }
    pushResult(call, writer, result, buffer);
  }
  return writer.finish();
}
