import { textOf } from "../cells/grid.ts";
import { skipPlain } from "../cells/split-rows.ts";

const [lineFeed, carriageReturn, quote, dash, backslash] = [10, 13, 34, 45, 92];

/** Moves through a block of text a line at a time, and makes no string unless asked. */
export class Line {
  start = 0;
  /** Before its line break. */
  end = 0;
  /** Where the next line starts. */
  next = 0;
  /** The last `closingQuote` passed a backslash. */
  escaped = false;
  readonly #view: DataView;

  /** `number` is that of the line before the block. Nothing follows the `last` block. */
  constructor(
    readonly bytes: Uint8Array,
    public number: number,
    private readonly last: boolean,
  ) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** False if the block has no more whole lines. */
  advance(): boolean {
    const { bytes, next: start } = this;
    let end = start;
    for (; ; end++) {
      end = skipPlain(this.#view, end, bytes.length, lineFeed, lineFeed);
      if (end >= bytes.length || bytes[end] === lineFeed || bytes[end] === carriageReturn) break;
    }
    // A carriage return at the very end may be the first half of a line end.
    if (this.last ? start >= bytes.length : end + 1 >= bytes.length) return false;
    const isPair = end + 1 < bytes.length && bytes[end] === carriageReturn;
    this.next = end + (isPair && bytes[end + 1] === lineFeed ? 2 : 1);
    this.start = start;
    this.end = end;
    this.number++;
    return true;
  }

  text(start = this.start, end = this.end): string {
    return textOf(this.bytes, start, end);
  }

  /** The place of the next such byte, or the end of the line. */
  indexOf(byte: number, at: number): number {
    const { bytes, end } = this;
    for (; ; at++) {
      at = skipPlain(this.#view, at, end, byte, byte);
      if (at >= end) return end;
      if (bytes[at] === byte) return at;
    }
  }

  /** Like `indexOf` for a quote, but passes those that follow a backslash. */
  closingQuote(at: number): number {
    const { bytes, end } = this;
    this.escaped = false;
    for (; ; at++) {
      at = skipPlain(this.#view, at, end, quote, backslash);
      if (at >= end) return end;
      if (bytes[at] === quote) return at;
      if (bytes[at] !== backslash) continue;
      this.escaped = true;
      at++;
    }
  }

  /** Whether these bytes stand at `at`. */
  has(literal: Uint8Array, at: number): boolean {
    if (at + literal.length > this.end) return false;
    for (let index = 0; index < literal.length; index++) {
      if (this.bytes[at + index] !== literal[index]) return false;
    }
    return true;
  }

  /** Logs write a dash where they have no value. */
  isDash(start: number, end: number): boolean {
    return end === start + 1 && this.bytes[start] === dash;
  }
}

/** Undoes `\"`, `\\` and the `\xC3\xA9` of nginx and Apache. Bytes that spell no text stay as written. */
export function unescaped(text: string): string {
  return text.replace(/\\(["\\])|(?:\\x[\da-f]{2})+/gi, (written, character?: string) => {
    try {
      const meant = character ?? decodeURIComponent(written.replace(/\\x/gi, "%"));
      return /\p{Cc}/u.test(meant) ? written : meant;
    } catch {
      return written;
    }
  });
}
