import { formatCount } from "../../values/plural.ts";
import type { RowWriter } from "../cells/row-writer.ts";
import type { ReadContext } from "../context.ts";
import { info, places, Tally, warning } from "../notices.ts";
import { type Line, unescaped } from "./line.ts";
import { apacheMonth, isoTime, rewriteApacheDate } from "./log-times.ts";
import type { LineKind, LineParser } from "./read-lines.ts";
import type { FieldKind, Template } from "./template.ts";

const [space, quote, comma, dash, dot, slash, colon] = [32, 34, 44, 45, 46, 47, 58];
const [upperA, upperH, upperZ, closeBracket] = [65, 72, 90, 93];

/** An access log's usual columns come first, whatever the order of its fields. */
const usualColumns = "time client method path status bytes referrer user_agent request_time".split(
  " ",
);
const requestColumns = ["method", "path", "protocol"];

/** A template's field, made ready for matching. */
interface Slot {
  kind: FieldKind;
  /** -1 if it is passed over. */
  column: number;
  /** The literal that follows it. */
  after: Uint8Array;
  spaces: number;
  scale: number;
  minusOneIsNull: boolean;
  /** Of the present line. */
  start: number;
  end: number;
  escaped: boolean;
}

/** Matches lines against a template in one pass over their bytes, with no backtracking. */
export class TemplateParser implements LineParser {
  readonly #context: ReadContext;
  readonly #rows: RowWriter;
  readonly #prefix: Uint8Array;
  readonly #slots: Slot[];
  readonly #required: number;
  /** The fields of a request's method, path and protocol. */
  readonly #request: number[] = [];
  readonly #short = new Tally<number>();
  readonly #long = new Tally<number>();
  #minusOnes = 0;

  constructor({ literals, fields, required }: Template, rows: RowWriter, context: ReadContext) {
    [this.#context, this.#rows, this.#required] = [context, rows, required];
    const [prefix, ...afters] = literals.map((literal) => new TextEncoder().encode(literal));
    this.#prefix = prefix;

    const splitsRequest = fields.some(({ kind }) => kind === "request");
    for (const name of splitsRequest ? usualColumns : []) {
      const field = fields.find((it) => it.name === name);
      if (field || requestColumns.includes(name)) rows.field(name, field?.declared);
    }
    this.#slots = fields.map(({ name, kind, declared, ...field }, index) => ({
      kind,
      column: name === undefined || kind === "request" ? -1 : rows.field(name, declared),
      after: afters[index],
      spaces: field.spaces ?? 0,
      scale: field.scale ?? 1,
      minusOneIsNull: field.minusOneIsNull ?? false,
      start: 0,
      end: 0,
      escaped: false,
    }));
    if (splitsRequest || fields.some(({ kind }) => kind === "url request")) {
      this.#request = requestColumns.map((name) => rows.field(name));
    }
  }

  read(line: Line): LineKind {
    const slots = this.#slots;
    const { bytes } = line;
    let { start: at, end } = line;
    while (bytes[end - 1] === space) end--;
    if (!line.has(this.#prefix, at)) return "misfit";
    at += this.#prefix.length;

    let found = 0;
    for (; found < slots.length && at < end; found++) {
      const slot = slots[found];
      at = locate(slot, line, at, end, found === slots.length - 1);
      if (at < 0 || !holdsItsKind(slot, line)) return "misfit";
    }
    if (found < this.#required) return "misfit";
    if (found < slots.length) this.#short.add(line.number);
    // Nothing is written, or changed in place, until the whole line is known to fit.
    for (let index = 0; index < found; index++) this.#write(slots[index], line);
    if (at < end) {
      this.#long.add(line.number);
      while (bytes[at] === space) at++;
      this.#rows.set(this.#rows.field("extra"), at, end);
    }
    return "row";
  }

  #write(slot: Slot, line: Line): void {
    const { kind, column, start, end } = slot;
    const { bytes } = line;
    const rows = this.#rows;
    if (line.isDash(start, end)) return;
    if (kind === "request" || kind === "url request") this.#writeRequest(slot, line);
    if (column < 0) return;
    const month = kind === "time" ? apacheMonth(bytes, start, end) : 0;
    if (month > 0) {
      rewriteApacheDate(bytes, start, month);
      rows.set(column, start + 1, end);
    } else if (kind === "epoch") {
      rows.setText(column, isoTime(Number(line.text(start, end)) * slot.scale));
    } else if (slot.minusOneIsNull && bytes[start] === dash) this.#minusOnes++;
    else if (kind === "sum" && line.indexOf(space, start) < end) {
      const times = line.text(start, end).match(/[\d.]+/g);
      rows.setText(column, times?.reduce((sum, time) => sum + Number(time), 0).toFixed(3));
    } else this.#set(column, line, start, end, slot.escaped);
  }

  /** What is no request, such as a TLS handshake sent to a plain port, is kept as the path. */
  #writeRequest({ kind, start, end, escaped }: Slot, line: Line): void {
    const { bytes } = line;
    const columns = this.#request;
    let from = start;
    while (from < end && bytes[from] >= upperA && bytes[from] <= upperZ) from++;
    if (from === start || bytes[from] !== space) {
      if (kind === "request") this.#set(columns[1], line, start, end, escaped);
      return;
    }
    this.#rows.set(columns[0], start, from++);

    let to = end - 1;
    while (to >= from && bytes[to] !== space) to--;
    if (to >= from && bytes[to + 1] === upperH && bytes[to + 5] === slash) {
      this.#rows.set(columns[2], to + 1, end);
    } else to = end;
    if (kind === "url request") from = line.indexOf(slash, line.indexOf(slash, from) + 2);
    this.#set(columns[1], line, from, to, escaped);
  }

  #set(column: number, line: Line, start: number, end: number, escaped: boolean): void {
    if (escaped) this.#rows.setText(column, unescaped(line.text(start, end)));
    else this.#rows.set(column, start, end);
  }

  report(): void {
    const { notices } = this.#context;
    const say = (lines: Tally<number>, what: string): void => {
      if (lines.count === 0) return;
      notices.push(warning(`${places("line", lines)} ${lines.oneOrMany("has", "have")} ${what}`));
    };
    say(this.#short, "fewer fields than the others, and may be cut short. The rest are NULL.");
    say(this.#long, 'more text after the last field. It is in the column "extra".');
    if (this.#minusOnes === 0) return;
    const times = formatCount(this.#minusOnes, "time of -1 is", "times of -1 are");
    notices.push(info(`${times} NULL: the request reached no target, or got no answer.`));
  }
}

/** Sets the slot's range. Gives the place after its literal, or -1 if that is not there. */
function locate(slot: Slot, line: Line, at: number, end: number, isLast: boolean): number {
  const { bytes } = line;
  const { after, kind } = slot;
  const first = after.length > 0 ? after[0] : space;
  const enclosed = first === quote || first === closeBracket;
  // Columns may be padded.
  if (!enclosed) while (bytes[at] === space) at++;
  slot.start = at;
  slot.escaped = false;
  if (after.length === 0 && kind === "text") return (slot.end = end);

  for (let spaces = first === space ? slot.spaces : 0; ; at++) {
    at = first === quote ? line.closingQuote(at) : line.indexOf(first, at);
    if (first === quote) slot.escaped ||= line.escaped;
    slot.end = Math.min(at, end);
    // A line may end after any field, if what encloses the field is closed.
    if (at >= end) return enclosed || (isLast && after.length > 0) ? -1 : end;
    if (enclosed && at === end - 1) return end;
    if (spaces-- > 0 || (first === space && continuesList(kind, bytes, at))) continue;
    if (line.has(after, at)) {
      if (!isLast || !enclosed || at + after.length >= end) return at + after.length;
      if (bytes[at + after.length] === space) return at + after.length;
    }
  }
}

/** Whether the space at `at` is part of ", " or " : ". */
function continuesList(kind: FieldKind, bytes: Uint8Array, at: number): boolean {
  if (kind !== "list" && kind !== "sum") return false;
  if (bytes[at - 1] === comma) return true;
  if (bytes[at + 1] === colon) return bytes[at + 2] === space;
  return bytes[at - 1] === colon && bytes[at - 2] === space;
}

const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;

/** A line whose fields have slipped shows it in its numbers and its time. */
function holdsItsKind({ kind, start, end }: Slot, { bytes }: Line): boolean {
  if (kind === "time") return isDigit(bytes[end - 1]) || isDigit(bytes[start]);
  if (kind !== "number" && kind !== "epoch") return true;
  for (let at = bytes[start] === dash ? start + 1 : start; at < end; at++) {
    if (!isDigit(bytes[at]) && bytes[at] !== dot) return false;
  }
  return true;
}
