import type { Token } from "./tokens.ts";
import type { Node, Range } from "./tree.ts";

export function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

/** Keywords that cannot name a column or a function, or be an alias without AS. */
const reserved = words(`
  all analyse analyze and any array as asc asymmetric both case cast check collate column
  constraint create default deferrable desc describe distinct do else end except false fetch for
  foreign from group having in initially intersect into lambda lateral leading limit not null
  offset on only or order pivot pivot_longer pivot_wider placing primary qualify references
  returning select show some summarize symmetric table then to trailing true union unique unpivot
  using variadic when where window with`);

/** Keywords that can name a function, but not a column or an alias. */
const functionKeywords = words(`
  anti asof at by cross full glob ilike inner is isnull join left like natural notnull outer
  positional right semi similar tablesample`);

/** A position in a list of tokens. Nothing here throws: the parser reads what it can. */
export class Cursor {
  at = 0;

  constructor(readonly source: readonly Token[]) {}

  peek(ahead = 0): Token | undefined {
    return this.source[this.at + ahead];
  }

  /** The keyword or symbol there, or "" for any other token. */
  word(ahead = 0): string {
    const token = this.peek(ahead);
    return token?.kind === "word" || token?.kind === "symbol" ? token.value : "";
  }

  /** Whether these keywords or symbols come next, one after another. */
  sees(...sequence: string[]): boolean {
    return sequence.every((word, ahead) => this.word(ahead) === word);
  }

  seesName(ahead = 0): boolean {
    const kind = this.peek(ahead)?.kind;
    const word = this.word(ahead);
    return (
      kind === "name" || (kind === "word" && !reserved.has(word) && !functionKeywords.has(word))
    );
  }

  seesCall(): boolean {
    return (this.seesName() || functionKeywords.has(this.word())) && this.word(1) === "(";
  }

  /** At a closing bracket or the end of the statement. */
  get atEnd(): boolean {
    return !this.peek() || [")", "]", "}", ";"].includes(this.word());
  }

  next(): Token | undefined {
    return this.peek() && this.source[this.at++];
  }

  take(...sequence: string[]): boolean {
    const seen = this.sees(...sequence);
    if (seen) this.at += sequence.length;
    return seen;
  }

  takeAny(choices: ReadonlySet<string>): boolean {
    return choices.has(this.word()) && this.take(this.word());
  }

  /** The distance to the token after the bracket that matches the one at `ahead`. */
  pastBrackets(ahead = 0): number {
    let depth = 0;
    do {
      const word = this.word(ahead++);
      if (["(", "[", "{"].includes(word)) depth++;
      else if ([")", "]", "}"].includes(word)) depth--;
    } while (depth > 0 && this.peek(ahead));
    return ahead;
  }

  /** Steps over one token, or over a pair of brackets and all between them. */
  skip(): void {
    if (this.peek()) this.at += this.pastBrackets();
  }

  /** Steps over all that is left inside the current brackets, and over their `)`. */
  closeBrackets(): void {
    while (!this.atEnd) this.skip();
    this.take(")");
  }

  /** Reads a comma-separated list. A trailing comma is allowed. */
  list<Part extends Node>(read: (cursor: Cursor) => Part): Part[] {
    const parts: Part[] = [];
    do {
      const part = read(this);
      if (part.end > part.start) parts.push(part);
    } while (this.take(","));
    return parts;
  }

  /** The range from `start` to here, with those of `children` that exist. */
  range(start: number, ...children: (Node | Node[] | undefined)[]): Range {
    const present = children.flat().filter((child) => child !== undefined);
    const inOrder = present.sort((a, b) => a.start - b.start);
    return { source: this.source, start, end: this.at, children: inOrder };
  }
}
