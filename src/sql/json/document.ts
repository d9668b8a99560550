// JSON is read where it lies, and a value is the offset at which it starts. `JSON.parse` would
// round long integers, drop repeated keys and reorder those that look like numbers.

const escape = String.raw`\\["\\/bfnrt]|\\u(?![dD][89a-fA-F])[\da-fA-F]{4}|\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}`;
const plainText = String.raw`[^"\\\0-\x1f]*`;
const string = new RegExp(`"${plainText}(?:(?:${escape})${plainText})*"`, "y");
const scalar = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const notFinite = /-?(?:nan|infinity|inf)/iy;

/**
 * Where the text's first value ends, or `~offset` of the first fault in it. DuckDB is `lenient`: it
 * takes NaN, Infinity and a comma after the last item.
 */
export function checkValue(text: string, lenient: boolean): number {
  const closers: string[] = [];
  for (let at = skipSpace(text, 0); ;) {
    if (closers.at(-1) === "}") {
      const end = matchEnd(string, text, at);
      if (end < 0) return ~at;
      at = skipSpace(text, end);
      if (text[at] !== ":") return ~at;
      at = skipSpace(text, at + 1);
    }
    const first = text[at];
    if (first === "{" || first === "[") {
      closers.push(first === "{" ? "}" : "]");
      at = skipSpace(text, at + 1);
      if (text[at] !== closers.at(-1)) continue;
    } else {
      let end = matchEnd(first === '"' ? string : scalar, text, at);
      if (end < 0 && lenient) end = matchEnd(notFinite, text, at);
      if (end < 0) return ~at;
      at = skipSpace(text, end);
    }
    // Brackets close until a comma leads to another value.
    for (;;) {
      if (closers.length === 0) return at;
      const isComma = text[at] === ",";
      if (!isComma && text[at] !== closers.pop()) return ~at;
      at = skipSpace(text, at + 1);
      if (isComma && !(lenient && text[at] === closers.at(-1))) break;
    }
  }
}

export function isValid(text: string): boolean {
  return checkValue(text, true) === text.length;
}

/** The document's value. It throws if the text is not JSON. */
export function rootOf(text: string): number {
  const end = checkValue(text, true);
  if (end === text.length) return skipSpace(text, 0);
  const at = end < 0 ? ~end : end;
  const fault = at < text.length ? `at character ${at + 1}` : "(it ends too soon)";
  const excerpt = text.length > 60 ? `${[...text.slice(0, 60)].slice(0, -1).join("")}…` : text;
  throw new Error(
    `Malformed JSON ${fault}: '${excerpt}'. Skip such rows with json_valid(…), or get NULL for ` +
      "them with try(…).",
  );
}

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

export function skipSpace(text: string, at: number): number {
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code !== 32 && code !== 10 && code !== 13 && code !== 9) break;
  }
  return at;
}

// All that follows takes text that has been checked.

export function endOf(text: string, value: number): number {
  if (text[value] === '"') return matchEnd(string, text, value);
  if (text[value] !== "{" && text[value] !== "[") {
    return Math.max(matchEnd(scalar, text, value), matchEnd(notFinite, text, value));
  }
  let depth = 0;
  for (let at = value; ;) {
    const character = text[at];
    at = character === '"' ? matchEnd(string, text, at) : at + 1;
    if (character === "{" || character === "[") depth++;
    else if ((character === "}" || character === "]") && --depth === 0) return at;
  }
}

export interface Child {
  /** Absent in an array. */
  key?: string;
  value: number;
}

/** An object's members or an array's items. With `key`, it stops at the first member of that name. */
export function childrenOf(text: string, parent: number, key?: string): Child[] {
  const children: Child[] = [];
  const isObject = text[parent] === "{";
  if (!isObject && text[parent] !== "[") return children;
  for (let at = skipSpace(text, parent + 1); text[at] !== "}" && text[at] !== "]";) {
    const child: Child = { key: undefined, value: at };
    if (isObject) {
      const end = endOf(text, at);
      child.key = unescape(text.slice(at, end));
      child.value = skipSpace(text, skipSpace(text, end) + 1);
    }
    children.push(child);
    if (isObject && child.key === key) break;
    at = skipSpace(text, endOf(text, child.value));
    if (text[at] === ",") at = skipSpace(text, at + 1);
  }
  return children;
}

export function isNull(text: string, value: number): boolean {
  return text.startsWith("null", value);
}

function unescape(quoted: string): string {
  return quoted.includes("\\") ? (JSON.parse(quoted) as string) : quoted.slice(1, -1);
}

/** How a finite number with a fraction or an exponent is written. Integers keep their digits. */
export type FractionWriter = (value: number) => string;

const tokens = new RegExp(String.raw`${string.source}|-?\d[\d.eE+-]*|\s+|,\s*(?=[\]}])`, "g");

/** The value as JSON, without white space and in one spelling. */
export function jsonOf(text: string, value: number, writeFraction: FractionWriter): string {
  return text.slice(value, endOf(text, value)).replace(tokens, (token) => {
    if (token[0] === '"') return token.includes("\\") ? quote(unescape(token)) : token;
    if (!/\d/.test(token)) return "";
    if (!/[.eE]/.test(token)) return token === "-0" ? "0" : token;
    return Number.isFinite(Number(token)) ? writeFraction(Number(token)) : token;
  });
}

/** The same, but a string without its quotes. */
export function textOf(text: string, value: number, writeFraction: FractionWriter): string {
  if (text[value] !== '"') return jsonOf(text, value, writeFraction);
  return unescape(text.slice(value, endOf(text, value)));
}

/** DuckDB and Spark both write an escape's digits in upper case. */
export function quote(content: string): string {
  return JSON.stringify(content).replace(/\\(?:u(....)|.)/g, (found, digits?: string) =>
    digits ? `\\u${digits.toUpperCase()}` : found,
  );
}
