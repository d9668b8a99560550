import { checkValue, childrenOf, isNull, jsonOf, quote, skipSpace, textOf } from "./document.ts";

/** A key, an index, or null for `[*]`. */
type SparkStep = string | number | null;

/** Spark's `get_json_object`: NULL for text that is not JSON, and for a path that it cannot read. */
export function getJsonObject(document: string, path: string): string | null {
  const steps = parseSparkPath(path);
  const text = steps && asStandardJson(document);
  if (!text) return null;
  const { parts, found } = select(text, skipSpace(text, 0), steps, "bare");
  return found ? parts.join(",") : null;
}

function parseSparkPath(path: string): SparkStep[] | undefined {
  const matches = [...path.slice(1).matchAll(/\.([^.[]+)|\['([^'?]+)'\]|\[(\d+|\*)\]/gy)];
  if (`$${matches.map(([found]) => found).join("")}` !== path) return undefined;
  return matches.map(
    ([, bare, quoted, index]) => bare ?? quoted ?? (index === "*" ? null : +index),
  );
}

/** Spark also reads strings in single quotes, and line breaks and tabs inside strings. */
function asStandardJson(document: string): string | undefined {
  if (checkValue(document, false) >= 0) return document;
  const standard = document.replace(
    /"[^"\\]*(?:\\[^][^"\\]*)*"?|'[^'\\]*(?:\\[^][^'\\]*)*'?/g,
    (string) => {
      if (string.length < 2 || string.at(-1) !== string[0]) return string;
      const content = string.slice(1, -1).replace(/\\[^]|["\p{Cc}]/gu, (found) => {
        if (found.length === 1) return quote(found).slice(1, -1);
        return found === "\\'" ? "'" : found;
      });
      return `"${content}"`;
    },
  );
  return checkValue(standard, false) >= 0 ? standard : undefined;
}

/**
 * How Spark writes what it finds. A `bare` string has no quotes, the `listed` matches of a wildcard
 * keep their brackets even if there is only one, and a `flat` array gives its items.
 */
type Style = "bare" | "listed" | "flat";

interface Selection {
  parts: string[];
  found: boolean;
}

const nothing: Selection = { parts: [], found: false };

function select(text: string, value: number, steps: SparkStep[], style: Style): Selection {
  const [step, ...rest] = steps;
  const isArray = text[value] === "[";
  const each = (path: SparkStep[], inner: Style): Selection[] =>
    childrenOf(text, value).map((child) => select(text, child.value, path, inner));

  if (step === undefined) {
    if (isArray && style === "flat") return together(each([], style));
    return {
      parts: [(style === "bare" ? textOf : jsonOf)(text, value, asJavaWrites)],
      found: true,
    };
  }
  if (typeof step === "string") {
    const members = childrenOf(text, value).filter(
      (it) => it.key === step && !isNull(text, it.value),
    );
    return (
      members.map((it) => select(text, it.value, rest, style)).find((it) => it.found) ?? nothing
    );
  }
  if (!isArray) return nothing;
  if (step !== null) {
    const item = childrenOf(text, value).at(step);
    return item ? select(text, item.value, rest, rest[0] === null ? "listed" : style) : nothing;
  }
  if (rest[0] === null) return bracketed(together(each(rest.slice(1), "flat")));
  const matches = each(rest, style === "flat" ? style : "listed");
  const count = matches.filter(({ found }) => found).length;
  if (style === "listed" || count > 1) return bracketed(together(matches));
  return count === 1 ? together(matches) : nothing;
}

function together(selections: Selection[]): Selection {
  const parts = selections.flatMap((selection) => selection.parts);
  return { parts, found: selections.some(({ found }) => found) };
}

function bracketed({ parts, found }: Selection): Selection {
  return { parts: [`[${parts.join(",")}]`], found };
}

function asJavaWrites(value: number): string {
  const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7);
  const written = isPlain ? (Object.is(value, -0) ? "-0" : String(value)) : value.toExponential();
  const [digits, exponent] = written.split("e");
  return (digits.includes(".") ? digits : `${digits}.0`) + (exponent ? `E${Number(exponent)}` : "");
}
