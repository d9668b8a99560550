import { formatCount, formatList } from "../../values/plural.ts";
import type { ReadContext } from "../context.ts";
import { quoted, warning } from "../notices.ts";

const examplesKept = 3;

/** Counts lines that gave no row, and keeps the text of the first few. */
export class LeftOutLines {
  count = 0;
  readonly #examples: string[] = [];

  add(line: number, text: () => string): void {
    if (this.count++ < examplesKept) this.#examples.push(`line ${line} (${quoted(text().trim())})`);
  }

  /** `line 3 ("oops") and 12 more`. */
  list(): string {
    const more = this.count - this.#examples.length;
    return formatList([
      ...this.#examples,
      ...(more > 0 ? [formatCount(more, "more", "more")] : []),
    ]);
  }

  /** Says that the lines did not fit the file's layout, if there are any. */
  reportMisfits(context: ReadContext): void {
    if (this.count === 0) return;
    context.leftOut += this.count;
    const lines = formatCount(this.count, "line does not fit and was", "lines do not fit and were");
    context.notices.push(
      warning(`Read as ${context.detected.layout}, ${lines} left out: ${this.list()}.`),
    );
  }
}
