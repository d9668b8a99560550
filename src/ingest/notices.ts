import { formatInteger, formatList } from "../values/plural.ts";
import type { Alternative, ImportNotice } from "./request.ts";

export function warning(message: string, ...alternatives: Alternative[]): ImportNotice {
  return { level: "warning", message, alternatives };
}

export function info(message: string, ...alternatives: Alternative[]): ImportNotice {
  return { level: "info", message, alternatives };
}

const examplesKept = 5;

/** Counts occurrences of something and keeps the first few. */
export class Tally<Example> {
  count = 0;
  readonly examples: Example[] = [];

  add(example: Example): void {
    if (this.count++ < examplesKept) this.examples.push(example);
  }

  /** Counts every item, but describes only those that are kept. */
  addEach<Item>(items: Item[], describe: (item: Item) => Example): void {
    this.examples.push(...items.slice(0, examplesKept - this.examples.length).map(describe));
    this.count += items.length;
  }

  /** "3, 8 and 12 more". */
  list(describe: (example: Example) => string = String): string {
    const more = this.count - this.examples.length;
    const rest = more > 0 ? [`${formatInteger(more)} more`] : [];
    return formatList([...this.examples.map(describe), ...rest]);
  }

  /** The singular or the plural wording, according to the count. */
  oneOrMany(one: string, many: string): string {
    return this.count === 1 ? one : many;
  }
}

/** "Line 3", or "Lines 3, 8 and 12 more". */
export function places(noun: string, numbers: Tally<number>): string {
  return `${noun[0].toUpperCase()}${noun.slice(1)}${numbers.oneOrMany("", "s")} ${numbers.list()}`;
}

/** A file's text inside a message: short, on one line, and harmless to a terminal. */
export function quoted(text: string): string {
  const plain = text.slice(0, 61).replace(/\p{Cc}+/gu, " ");
  return `"${plain.length > 60 ? `${plain.slice(0, 59)}…` : plain}"`;
}

/** Says which of the `written` names had to change to become `names`. */
export function renamingNotices(written: string[], names: string[]): ImportNotice[] {
  const changes = new Tally<string>();
  for (const [index, name] of written.entries()) {
    if (name === names[index]) continue;
    changes.add(`${name === "" ? "an empty name" : quoted(name)} became ${quoted(names[index])}`);
  }
  return changes.count > 0 ? [info(`Each column needs its own name, so ${changes.list()}.`)] : [];
}
