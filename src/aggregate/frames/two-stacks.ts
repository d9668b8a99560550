import type { FrameSteps } from "./frame-steps.ts";

/** The front's buffers are held for so many rows at a time, which bounds their memory. */
const blockLength = 512;

/**
 * The buffer of a span of rows that moves forward, at a constant number of steps for each row,
 * however long the span: "Two-Stacks" in the literature on sliding-window aggregation.
 *
 * The span is cut at `middle`. The back is one buffer, into which entering rows are reduced. The
 * front has a buffer for each of its rows, of all from that row up to the middle, so a row leaves
 * with no inverse of `reduce`. When the front is used up, the back's rows become a new one. Rows
 * are only ever regrouped, never reordered: `merge` must be associative, and need not commute.
 */
export class TwoStacks {
  private first = 0;
  private middle = 0;
  private end = 0;
  private back: unknown;
  /** For each block of the front, the buffer of the front's rows after it. */
  private afterBlock: (Uint8Array | undefined)[] = [];
  /** The front's buffers for the rows of one block. */
  private block?: { index: number; buffers: (Uint8Array | undefined)[] };

  constructor(private readonly steps: FrameSteps) {}

  /** A buffer that is the caller's own. A span that jumps or moves back is reduced anew. */
  bufferOf(start: number, end: number): unknown {
    const { steps } = this;
    if (start >= end) return undefined;
    if (start < this.first || end < this.end || start >= this.end) this.makeFront(start, start);
    else if (start > this.middle) this.makeFront(start, this.end);
    for (; this.end < end; this.end++) this.back = steps.reduce(this.back, this.end);
    return steps.merge(this.frontFrom(start), steps.decode(steps.encode(this.back)));
  }

  private makeFront(first: number, middle: number): void {
    const { steps } = this;
    this.first = first;
    this.middle = this.end = middle;
    this.back = this.block = undefined;
    this.afterBlock = new Array(Math.ceil((middle - first) / blockLength));
    let after: unknown;
    for (let index = this.afterBlock.length - 1; index > 0; index--) {
      const [from, to] = this.rowsOfBlock(index);
      let buffer: unknown;
      for (let row = from; row < to; row++) buffer = steps.reduce(buffer, row);
      after = steps.merge(buffer, after);
      this.afterBlock[index - 1] = steps.encode(after);
    }
  }

  private frontFrom(start: number): unknown {
    const { steps } = this;
    if (start === this.middle) return undefined;
    const index = Math.floor((start - this.first) / blockLength);
    const [from, to] = this.rowsOfBlock(index);
    if (this.block?.index !== index) {
      this.block = { index, buffers: new Array(to - from) };
      let after = steps.decode(this.afterBlock[index]);
      for (let row = to - 1; row >= from; row--) {
        after = steps.merge(steps.reduce(undefined, row), after);
        this.block.buffers[row - from] = steps.encode(after);
      }
    }
    return steps.decode(this.block.buffers[start - from]);
  }

  private rowsOfBlock(index: number): [from: number, to: number] {
    const from = this.first + index * blockLength;
    return [from, Math.min(from + blockLength, this.middle)];
  }
}
