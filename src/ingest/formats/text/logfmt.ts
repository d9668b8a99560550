import type { RowWriter } from "../../cells/row-writer.ts";
import { type Line, unescaped } from "../../lines/line.ts";
import {
  type LineKind,
  type LineParser,
  mostLines,
  readLines,
  startsWithHeader,
} from "../../lines/read-lines.ts";
import type { TextLayout } from "../format.ts";

const [tab, space, quote, equals, questionMark] = [9, 32, 34, 61, 63];

const key = String.raw`[\p{L}_@][\p{L}\d_@./-]*=`;
const pair = String.raw`${key}(?:"(?:[^"\\]|\\.)*"|[^\s"]*)`;
const startsWithPairs = new RegExp(String.raw`^\s*${pair} +${pair}(\s|$)`, "u");
/** Heroku, syslog and Go's `log` put a time and a source before the pairs. */
const hasPairsAfterPrefix = new RegExp(
  String.raw`^([^=,;\t|"]|\d,\d{3} )+?( ${pair}){2}(\s|$)`,
  "u",
);
/** Between tabs, a value needs no quotes to hold spaces. */
const hasPairsBetweenTabs = new RegExp(String.raw`(^|\t)${key}[^\t]*\t${key}`, "u");
const leadingTime =
  /^\[?(\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[-+]\d\d:?\d\d)?)\]?\s*/;

/** Lines of `key=value` pairs. Each key is a column. */
export const logfmt: TextLayout = {
  name: "logfmt",
  noun: "logfmt",
  mayReadPlainly: true,
  recognizes: (lines) =>
    !startsWithHeader(lines) &&
    (isTabbed(lines) ||
      mostLines(lines, (line) => startsWithPairs.test(line) || hasPairsAfterPrefix.test(line))),
  losesFirstLine: ([first]) => new RegExp(`^${key}`, "u").test(first),
  readCells: (context) =>
    readLines(context, (rows, sample) => new LogfmtParser(rows, isTabbed(sample) ? tab : space)),
};

/** The first line must have pairs too, or it is the header of a table with pairs in its cells. */
function isTabbed(lines: string[]): boolean {
  const hasPairs = (line: string): boolean => hasPairsBetweenTabs.test(line);
  return hasPairs(lines[0] ?? "") && mostLines(lines, hasPairs);
}

class LogfmtParser implements LineParser {
  /** For each word of the present line: its start, the end of its key, and its own end. */
  readonly #words: number[] = [];
  /** The keys of the last line, which the next one usually repeats. */
  readonly #usual: { key: Uint8Array; column: number }[] = [];
  readonly #ownColumns: { time?: number; prefix?: number } = {};

  constructor(
    private readonly rows: RowWriter,
    private readonly separator: number,
  ) {}

  read(line: Line): LineKind {
    const { bytes, end } = line;
    const words = this.#words;
    let [count, pairs, prefixEnd] = [0, 0, line.start];
    for (let at = line.start; at < end; at++) {
      if (bytes[at] <= space) continue;
      const start = at;
      while (at < end && bytes[at] > space && bytes[at] !== equals) at++;
      const keyEnd = at;
      const isPair = at < end && bytes[at] === equals && isKey(bytes, start, keyEnd);
      if (isPair && bytes[at + 1] === quote) {
        at = line.closingQuote(at + 2) + 1;
        if (at > end) return "misfit";
      } else at = line.indexOf(this.separator, at);
      if (isPair) pairs++;
      if (pairs === 0) prefixEnd = at;
      else if (!isPair && keyEnd < at) return "misfit";
      else [words[3 * count], words[3 * count + 1], words[3 * count++ + 2]] = [start, keyEnd, at];
    }
    // A key may stand alone, but a line of prose with an equals sign in it is no row.
    if (pairs <= count / 2 || (pairs < 2 && prefixEnd > line.start)) return "misfit";

    if (prefixEnd > line.start) this.#writePrefix(line.text(line.start, prefixEnd));
    for (let word = 0; word < count; word++) this.#writePair(line, word);
    return "row";
  }

  #writePrefix(prefix: string): void {
    const { rows } = this;
    const [written = "", time] = leadingTime.exec(prefix) ?? [];
    if (time) rows.setText(this.#own("time"), time);
    if (prefix.length > written.length) {
      rows.setText(this.#own("prefix"), prefix.slice(written.length));
    }
  }

  /** A column that no key shares. */
  #own(name: "time" | "prefix"): number {
    return (this.#ownColumns[name] ??= this.rows.addField(name));
  }

  #writePair(line: Line, word: number): void {
    const { bytes } = line;
    const { rows } = this;
    const start = this.#words[3 * word];
    const keyEnd = this.#words[3 * word + 1];
    const end = this.#words[3 * word + 2];
    let usual = this.#usual[word];
    if (usual?.key.length !== keyEnd - start || !line.has(usual.key, start)) {
      const column = rows.field(line.text(start, keyEnd));
      usual = this.#usual[word] = { key: bytes.slice(start, keyEnd), column };
    }
    const { column } = usual;
    if (keyEnd === end) return rows.setText(column, "true");
    if (bytes[keyEnd + 1] !== quote) return rows.set(column, keyEnd + 1, end);
    line.closingQuote(keyEnd + 2);
    if (line.escaped) rows.setText(column, unquoted(line.text(keyEnd + 1, end)));
    else rows.set(column, keyEnd + 2, end - 1);
  }
}

/** A URL with a query, or a quoted phrase, may hold an equals sign too. */
function isKey(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++)
    if (bytes[at] === quote || bytes[at] === questionMark) return false;
  return end > start;
}

/** Go's escapes are nearly those of JSON. */
function unquoted(text: string): string {
  try {
    return JSON.parse(text) as string;
  } catch {
    return unescaped(text.slice(1, -1));
  }
}
