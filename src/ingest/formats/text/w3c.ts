import type { RowWriter } from "../../cells/row-writer.ts";
import type { Line } from "../../lines/line.ts";
import { type LineKind, type LineParser, readLines } from "../../lines/read-lines.ts";
import type { TextLayout } from "../format.ts";

const [tab, space, quote, hash] = [9, 32, 34, 35];
const fieldsDirective = /^\ufeff?#Fields:\s*([^\s,]+(?:\s+[^\s,]+)+)\s*$/;

/** The W3C extended log format, as IIS and CloudFront write it. `#Fields` may change midway. */
export const w3cLog: TextLayout = {
  name: "w3c",
  noun: "a W3C log",
  mayReadPlainly: true,
  recognizes: (lines) => lines.slice(0, 20).some((line) => fieldsDirective.test(line)),
  readCells: (context) => readLines(context, (rows) => new W3cParser(rows)),
};

class W3cParser implements LineParser {
  /** The column of each field that the last `#Fields` named. */
  #columns: number[] = [];
  /** The place of a `time` that follows a `date`, and the column that joins the two. */
  #timestamp?: { time: number; column: number };
  #software = "";

  constructor(private readonly rows: RowWriter) {}

  read(line: Line): LineKind {
    const { bytes, start, end } = line;
    const { rows } = this;
    // Joined files bring their byte-order marks along.
    if (bytes[start] === hash || (bytes[start] === 0xef && bytes[start + 3] === hash)) {
      this.#readDirective(line.text());
      return "directive";
    }
    const separator = line.indexOf(tab, start) < end ? tab : space;
    let [at, count, previous] = [start, 0, start];
    for (; at <= end && count < this.#columns.length; count++) {
      if (separator === space) while (at < end && bytes[at] === space) at++;
      if (separator === space && at === end) break;
      const close = separator === space && bytes[at] === quote ? line.indexOf(quote, at + 1) : end;
      const stop = line.indexOf(separator, close < end ? close : at);
      const marks = close === stop - 1 ? 1 : 0;
      if (!line.isDash(at + marks, stop - marks)) {
        rows.set(this.#columns[count], at + marks, stop - marks);
        if (count === this.#timestamp?.time && !line.isDash(previous, at - 1)) {
          const { column } = this.#timestamp;
          if (separator === space) rows.set(column, previous, stop);
          else rows.setText(column, line.text(previous, stop).replace("\t", " "));
        }
      }
      previous = at;
      at = stop + 1;
    }
    while (at < end && bytes[at] === separator) at++;
    return count > 0 && count === this.#columns.length && at >= end ? "row" : "misfit";
  }

  #readDirective(text: string): void {
    if (text.includes("#Software:")) this.#software = text;
    const names = fieldsDirective.exec(text)?.[1].split(/\s+/);
    if (!names) return;
    this.#columns = names.map((name, at) => {
      const unit = this.#unitOf(name, names);
      const isRepeat = names.indexOf(name) < at;
      return this.rows.field(isRepeat ? `${name}_${at + 1}` : name, unit ? { unit } : undefined);
    });
    const time = names.indexOf("time");
    const joins = time > 0 && names[time - 1] === "date" && !names.includes("timestamp");
    this.#timestamp = joins ? { time, column: this.rows.field("timestamp") } : undefined;
  }

  #unitOf(name: string, names: string[]): string | undefined {
    if (/^(\w\w-)?bytes$/.test(name)) return "B";
    if (name !== "time-taken" && name !== "time-to-first-byte") return undefined;
    if (names.some((other) => other.startsWith("x-edge-"))) return "s";
    const isIis = /Microsoft/.test(this.#software) || names.includes("sc-win32-status");
    return isIis ? "ms" : undefined;
  }
}
