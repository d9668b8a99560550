import { Selector, valueAt } from "../arguments.ts";
import type { FoldBatch } from "../batch.ts";
import type { BoundCall } from "../call.ts";
import { failed } from "../failure.ts";

/** For each row, the consecutive rows from its start up to its end. */
export interface Spans {
  starts: ArrayLike<number>;
  ends: ArrayLike<number>;
}

/** All the rows of a window in its order, with each one's frame. */
export interface Frames {
  batch: FoldBatch;
  /** A frame is one span, or with EXCLUDE up to three, in order. */
  spans: Spans[];
}

/** The rows that reach a call, numbered from 0, and every row's frame by those numbers. */
export interface FrameRows {
  count: number;
  spans: Spans[];
  /** New values each time: a row is reduced more than once, and `reduce` may keep or change them. */
  argumentsOf(row: number): unknown[];
}

export function frameRowsOf(call: BoundCall, { batch, spans }: Frames): FrameRows {
  const { rows, count } = new Selector(call).selectRows(batch);
  const passedBefore = new Int32Array(batch.length + 1);
  for (let i = 0; i < count; i++) passedBefore[rows[i] + 1] = 1;
  for (let row = 0; row < batch.length; row++) passedBefore[row + 1] += passedBefore[row];
  const renumbered = (bounds: ArrayLike<number>): Int32Array =>
    new Int32Array(bounds).map((row) => passedBefore[row]);

  return {
    count,
    spans: spans.map(({ starts, ends }) => ({
      starts: renumbered(starts),
      ends: renumbered(ends),
    })),
    argumentsOf(row) {
      try {
        return call.args.map((arg, i) =>
          call.inputs[i].fromSql(
            "column" in arg ? valueAt(batch.columns[arg.column], rows[row]) : arg.constant,
          ),
        );
      } catch (thrown) {
        throw failed(call, "arguments", thrown);
      }
    },
  };
}
