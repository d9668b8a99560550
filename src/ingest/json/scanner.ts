import { textOf } from "../cells/grid.ts";
import { limits } from "../limits.ts";
import { cellTooLong, Refusal } from "../refusal.ts";

const code = (character: string): number => character.charCodeAt(0);
export const [openBrace, closeBrace, openBracket, closeBracket] = [..."{}[]"].map(code);
export const [comma, quote] = [...',"'].map(code);
const [colon, backslash, lineFeed, space, minus, dot, zero, nine] = [...":\\\n -.09"].map(code);
const [slash, backtick] = [..."/`"].map(code);

/** Python writes the last three, although JSON has no such words. */
const literal = /^(null|true|false|-?\d+(\.\d+)?[eE][-+]?\d+|NaN|-?Infinity)$/;

/** The text is not JSON. */
export class JsonFault extends Error {
  constructor(
    message: string,
    /** It may become JSON, once more of it has been read. */
    readonly cutShort: boolean,
  ) {
    super(message);
  }
}

/** Walks over JSON's bytes without making values, so that a long number keeps every digit. */
export class JsonScanner {
  at = 0;
  /** The last string had a backslash in it. */
  escaped = false;
  #depth = 0;

  constructor(
    readonly bytes: Uint8Array,
    public line: number,
    /** Nothing follows these bytes. */
    readonly last: boolean,
  ) {}

  moveTo({ at, line }: Place): void {
    [this.at, this.line, this.#depth] = [at, line, 0];
  }

  get place(): Place {
    return { at: this.at, line: this.line };
  }

  /** The next byte that is not white space, or -1 at the end. */
  peek(): number {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte > space) return byte;
      if (byte === lineFeed) this.line++;
    }
    return -1;
  }

  /** Like `peek`, but also passes the comments and code fences that come with copied JSON. */
  peekRecord(): number {
    for (;;) {
      const { bytes } = this;
      const byte = this.peek();
      if ((byte !== slash && byte !== backtick) || bytes[this.at + 1] !== byte) return byte;
      const lineEnd = bytes.indexOf(lineFeed, this.at);
      if (lineEnd < 0 && !this.last) return -1;
      this.at = lineEnd < 0 ? bytes.length : lineEnd;
    }
  }

  skip(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  /** Goes into an object or array. False if it is empty, and then it has been left again. */
  enter(close: number): boolean {
    this.at++;
    if (this.skip(close)) return false;
    if (++this.#depth <= limits.jsonDepth) return true;
    throw new Refusal(
      `is nested deeper than the limit of ${limits.jsonDepth} levels, on line ${this.line}.`,
    );
  }

  /** After a member or item: true if another follows, or else leaves the object or array. */
  next(close: number): boolean {
    if (this.skip(comma) && this.peek() !== close) return true;
    if (!this.skip(close)) throw this.fault(`a comma or ${String.fromCharCode(close)}`);
    this.#depth--;
    return false;
  }

  /** Passes a member's name and colon, and gives the end of the name, after its quote. */
  key(): number {
    if (this.peek() !== quote) throw this.fault("a name in double quotes");
    this.#string();
    const end = this.at;
    if (!this.skip(colon)) throw this.fault("a colon");
    return end;
  }

  /** Passes a member's name and colon, and gives the name. */
  keyText(): string {
    this.peek();
    return this.stringAt(this.at, this.key());
  }

  /** The string between `start` and `end`, which include its quotes. */
  stringAt(start: number, end: number): string {
    return JSON.parse(textOf(this.bytes, start, end)) as string;
  }

  skipValue(): void {
    const byte = this.peek();
    if (byte === quote) return this.#string();
    if (byte !== openBrace && byte !== openBracket) return this.#literal();
    const close = byte === openBrace ? closeBrace : closeBracket;
    for (let more = this.enter(close); more; more = this.next(close)) {
      if (byte === openBrace) this.key();
      this.skipValue();
    }
  }

  fault(expected: string): JsonFault {
    const cutShort = this.at >= this.bytes.length;
    return new JsonFault(cutShort ? "it is cut short" : `${expected} is missing`, cutShort);
  }

  #string(): void {
    const { bytes } = this;
    let at = this.at + 1;
    this.escaped = false;
    for (; at < bytes.length && bytes[at] >= space; at++) {
      if (bytes[at] === quote) {
        this.#checkLength(at);
        this.at = at + 1;
        return;
      }
      if (bytes[at] !== backslash) continue;
      this.escaped = true;
      if (at + 6 > bytes.length && !this.last) at = bytes.length;
      else if (
        !/^(["\\/bfnrt]|u[\da-fA-F]{4})/.test(String.fromCharCode(...bytes.subarray(++at, at + 5)))
      )
        break;
    }
    this.#checkLength(at);
    this.at = at;
    throw this.fault("a closing quote or a valid escape");
  }

  /** Of the string that starts here. It is refused before the rest of it has been read. */
  #checkLength(end: number): void {
    if (end - this.at - 1 > limits.rowBytes) throw cellTooLong(`on line ${this.line}`);
  }

  #literal(): void {
    const { bytes, at: start } = this;
    let [at, dots, others] = [bytes[start] === minus ? start + 1 : start, 0, 0];
    const first = at;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte >= zero && byte <= nine) continue;
      if (byte <= space || byte === comma || byte === closeBrace || byte === closeBracket) break;
      if (byte === dot) dots++;
      else others++;
    }
    this.at = at;
    const plain = others === 0 && dots <= 1 && at - first > dots;
    const whole = at < bytes.length || this.last;
    if (!whole || !(plain || literal.test(textOf(bytes, start, at)))) throw this.fault("a value");
  }
}

export interface Place {
  at: number;
  line: number;
}
