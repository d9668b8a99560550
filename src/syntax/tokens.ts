/** Offsets into the SQL as the user gave it. */
export interface Span {
  start: number;
  end: number;
}

export interface Token {
  /** A `name` is in double quotes or backticks. Keywords are words like any other. */
  kind: "word" | "name" | "string" | "number" | "parameter" | "symbol";
  text: string;
  /** What to compare: a word or a name in lower case and without quotes, anything else as it is. */
  value: string;
  /** The white space and comments before it. */
  gap: string;
  /** Where the user wrote it. A generated token has the span of what it replaces, if anything. */
  span?: Span;
  generated?: true;
  /** It stands for a spelling that only Spark has. */
  fromSpark?: true;
}

/** Quotes that are never closed run to the end, so that any text has tokens. */
const patterns: [Token["kind"], RegExp][] = [
  ["string", /e'(?:[^'\\]+|\\[^]?|'')*'?/iy],
  ["string", /[xb]?'(?:[^']+|'')*'?/iy],
  ["string", /(\$(?:[a-z_]\w*)?\$)[^]*?(?:\1|$)/iy],
  ["name", /"(?:[^"]+|"")*"?|`(?:[^`]+|``)*`?/y],
  ["word", /(?:[a-z_]|[^\0-\x7f\s])(?:[\w$]|[^\0-\x7f\s])*/iy],
  ["number", /(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d+)?/iy],
  ["parameter", /\$\w+|\?\d*/y],
  ["symbol", /::|:=|(?:(?!--|\/\*)[~!@^&|+\-*/%<>=])+|[^]/y],
];

/** Splits SQL in DuckDB's dialect, or with Spark's backticks. It never throws. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let end = 0;
  for (let start = skipGap(text, 0); start < text.length; start = skipGap(text, end)) {
    const gap = text.slice(end, start);
    const [kind, found] = match(text, start);
    end = start + found.length;
    tokens.push({ kind, text: found, value: valueOf(kind, found), gap, span: { start, end } });
  }
  return tokens;
}

/** A word, name or plain string without its quotes, in its own letter case. */
export function unquote(text: string): string {
  const [quote] = text;
  if (!`"'\``.includes(quote)) return text;
  const closed = text.length > 1 && text.endsWith(quote);
  return text.slice(1, closed ? -1 : undefined).replaceAll(quote + quote, quote);
}

function match(text: string, start: number): [Token["kind"], string] {
  for (const [kind, pattern] of patterns) {
    pattern.lastIndex = start;
    const found = pattern.exec(text)?.[0];
    if (found) return [kind, kind === "symbol" ? withoutSigns(found) : found];
  }
  return ["symbol", text[start]];
}

/** As in PostgreSQL, `<-1` is `<` and `-1`, while `@-` is one operator. */
function withoutSigns(operator: string): string {
  return /[~!@^&|%]/.test(operator) ? operator : operator.replace(/(?<=.)[+-]+$/, "");
}

function valueOf(kind: Token["kind"], text: string): string {
  return kind === "word" || kind === "name" ? unquote(text).toLowerCase() : text;
}

function skipGap(text: string, start: number): number {
  const blank = /(?:\s+|--[^\n\r]*)*/y;
  for (let at = start; ; at = skipBlockComment(text, at)) {
    blank.lastIndex = at;
    at += blank.exec(text)?.[0].length ?? 0;
    if (!text.startsWith("/*", at)) return at;
  }
}

/** Block comments nest. */
function skipBlockComment(text: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return text.length;
}
