import type { TextFunction } from "../text-functions.ts";
import { childrenOf, isNull, isValid, quote, rootOf, textOf } from "./document.ts";
import { follow, hasWildcard, parsePath, type Step } from "./path.ts";
import { asDuckDbWrites, listLiteral, nestedLiteral, type Reading, readings } from "./readings.ts";
import { getJsonObject } from "./spark-path.ts";

let lastPath = { path: "", steps: [] as Step[] };

function stepsOf(path: string): Step[] {
  if (lastPath.path !== path) lastPath = { path, steps: parsePath(path) };
  return lastPath.steps;
}

function reader({ read }: Reading): TextFunction {
  return (text, path) => {
    const steps = stepsOf(path);
    const answers = follow(text, rootOf(text), steps).map((value) => read(text, value));
    const answer = hasWildcard(steps) ? answers : (answers[0] ?? null);
    return Array.isArray(answer) ? listLiteral(answer) : answer;
  };
}

/** A path that is not written out. It must not change the answer's type, which is already fixed. */
function computedPath(path: string, type: string): string {
  if (/^U?(TINY|SMALL|BIG|HUGE)?INT(EGER)?$/.test(type)) return `$[${path}]`;
  if (type.endsWith("]") || hasWildcard(stepsOf(path))) {
    throw new Error(`Write the JSON path ${path} out in the call, since it gives a list.`);
  }
  return path;
}

/** What `dialect/json.ts` rewrites calls into. They take and give text, which a CAST then reads. */
export const jsonTextFunctions: Record<string, TextFunction> = {
  ...Object.fromEntries(
    Object.entries(readings).map(([name, reading]) => [`foldbook_${name}`, reader(reading)]),
  ),
  foldbook_get_json_object: getJsonObject,
  foldbook_json_path: computedPath,
  foldbook_json_valid: (text) => String(isValid(text)),
  foldbook_json_quote: quote,
  foldbook_json_checked(text) {
    rootOf(text);
    return text;
  },
  foldbook_json_items(text) {
    const root = rootOf(text);
    if (isNull(text, root)) return null;
    if (text[root] !== "[") throw new Error("Only a JSON array can be cast to JSON[].");
    const { read } = readings.json_extract;
    return listLiteral(
      childrenOf(text, root).map(({ value }) => (isNull(text, value) ? null : read(text, value))),
    );
  },
  foldbook_json_literal(text) {
    const root = rootOf(text);
    if (text[root] === "[" || text[root] === "{") return nestedLiteral(text, root);
    return isNull(text, root) ? null : textOf(text, root, asDuckDbWrites);
  },
};
