import { quoteName } from "../values/quote.ts";
import { type Span, type Token, tokenize } from "./tokens.ts";
import { type Call, type Node, ownTokens, type Range, tokensOf } from "./tree.ts";

/**
 * SQL is kept as tokens, and each token remembers where the user wrote it. However a statement is
 * cut up and put together again, DuckDB's errors can be traced back to the user's text.
 */
export type Sql = readonly Token[];

export type Part = Sql | Range;

/** Builds SQL. Strings cannot be interpolated: quote one with `name`, or mark it as SQL with `raw`. */
export function sql(
  template: TemplateStringsArray,
  ...parts: (Part | number | false | undefined)[]
): Sql {
  return template.flatMap((text, index) => {
    const part = parts[index];
    const tokens = typeof part === "number" ? raw(String(part)) : part ? toSql(part) : [];
    return [...raw(text), ...spaced(tokens)];
  });
}

/** Tokenizes trusted SQL, written by us or by DuckDB. Never pass it a user's text. */
export function raw(text: string): Sql {
  const tokens = tokenize(text).map((token): Token => ({
    ...token,
    span: undefined,
    generated: true,
  }));
  return spaced(tokens);
}

export function name(identifier: string): Sql {
  return raw(quoteName(identifier));
}

export function joined(parts: Part[], separator = ","): Sql {
  const between = raw(separator);
  return parts.flatMap((part, index) => [...(index > 0 ? between : []), ...spaced(toSql(part))]);
}

/** The keywords and their contents, or nothing when there are no contents. */
export function clause(keywords: string, contents: Part | undefined): Sql {
  return contents && toSql(contents).length > 0 ? sql`${raw(keywords)} ${contents}` : [];
}

/** What follows a call's brackets. */
export function filterAndOver({ filter, over }: Call): Sql {
  return sql`${filter && sql`FILTER (WHERE ${filter})`} ${clause("OVER", over)}`;
}

export function toSql(part: Part): Sql {
  return "source" in part ? tokensOf(part) : part;
}

function spaced(tokens: Sql): Sql {
  return tokens[0]?.gap === "" ? tokens.with(0, { ...tokens[0], gap: " " }) : tokens;
}

export function print(part: Part): string {
  return toSql(part)
    .map((token) => token.gap + token.text)
    .join("");
}

/** On one line and without comments, for a name or a message. */
export function plainText(part: Part): string {
  const spacedOut = toSql(part).map(({ gap, text }) => (gap === "" ? text : ` ${text}`));
  return spacedOut.join("").trim();
}

/** The token at an offset into the printed text, or the last one. */
export function tokenAt(tokens: Sql, offset: number): Token | undefined {
  let end = 0;
  return (
    tokens.find(({ gap, text }) => (end += gap.length + text.length) > offset) ?? tokens.at(-1)
  );
}

/** A key that is equal for texts that differ only in spacing, comments, quotes and letter case. */
export function textKey(part: Part): string {
  return JSON.stringify(
    toSql(part).map(({ kind, value }) => (kind === "string" ? [value] : value)),
  );
}

/** The offsets in the user's text that this came from. */
export function spanOf(part: Part): Span | undefined {
  const spans = toSql(part).flatMap((token) => token.span ?? []);
  if (spans.length === 0) return undefined;
  // Only the ends count: tokens between them may come from elsewhere, as an expanded alias does.
  const [first, last] = [spans[0], spans[spans.length - 1]];
  return { start: Math.min(first.start, last.start), end: Math.max(first.end, last.end) };
}

/** Gives the generated tokens of `replacement` the position of `original`, for errors and labels. */
export function withSpanOf(original: Part, replacement: Sql): Sql {
  const span = spanOf(original);
  return replacement.map((token) => (token.generated ? { ...token, span } : token));
}

/** A node's text with replacements made from the top down. `replace` gives undefined to keep a node. */
export function rewrite(root: Node, replace: (node: Node) => Sql | undefined): Sql {
  const whole = replace(root);
  if (whole) return whole;
  const tokens: Token[] = [];
  const waiting = piecesOf(root, root.children).reverse();
  for (let piece = waiting.pop(); piece; piece = waiting.pop()) {
    if (!("kind" in piece)) append(tokens, piece);
    else {
      const replacement = replace(piece);
      if (replacement) append(tokens, replacement);
      else for (const inner of piecesOf(piece, piece.children).reverse()) waiting.push(inner);
    }
  }
  return tokens;
}

/** A node's own text around new children. */
export function withChildren(node: Node, children: Sql[]): Sql {
  const tokens: Token[] = [];
  for (const piece of piecesOf(node, children)) append(tokens, piece);
  return tokens;
}

function piecesOf<Child>(node: Node, children: Child[]): (Sql | Child)[] {
  return ownTokens(node).flatMap((own, index) => [own, children[index] ?? []]);
}

/** Tokens that were not adjacent in the user's text need a space between them. */
function append(tokens: Token[], piece: Sql): void {
  const last = tokens.at(-1);
  const touches = piece[0]?.span && piece[0].span.start === last?.span?.end && !last.generated;
  for (const token of touches ? piece : spaced(piece)) tokens.push(token);
}
