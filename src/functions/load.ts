import type { SqlFunction } from "../aggregate/call.ts";
import { placeOf, reasonOf, sourceUrl } from "../aggregate/failure.ts";
import { udf } from "../aggregate/udf.ts";
import * as api from "./api.ts";
import { ModuleError } from "./module-error.ts";

type Exports = Record<string, unknown>;

/** Runs a compiled module and gives its exported functions, by name as exported. */
export function loadFunctions(id: string, code: string): Map<string, SqlFunction> {
  const functions = new Map<string, SqlFunction>();
  const exported = Object.entries(evaluate(id, code));
  for (const [name, value] of exported) {
    const fn = asSqlFunction(value);
    if (!fn) continue;
    if (name === "default") {
      throw new ModuleError("SQL needs a name to call. Write `export const myName = ...`.");
    }
    functions.set(name, fn);
  }
  // Beside a function, such an export may be a part that it is made from.
  const hint = functions.size === 0 && exported.map(wrappingHint).find(Boolean);
  if (hint) throw new ModuleError(hint);
  return functions;
}

let loading = false;

/** Whether the code that now runs is a module's top level, or was called from there. */
export function isLoading(): boolean {
  return loading;
}

const wrappers = [
  ["aggregator", ["zero", "reduce", "merge", "finish"]],
  ["userDefinedAggregateFunction", ["initialize", "update", "merge", "evaluate"]],
] as const;

/** For an object or a class that has an aggregate's steps, but was never made into one. */
function wrappingHint([exported, value]: [string, unknown]): string | undefined {
  const steps = Object(typeof value === "function" ? value.prototype : value) as object;
  const [wrapper] =
    wrappers.find(([, names]) => names.filter((step) => step in steps).length > 1) ?? [];
  if (!wrapper) return undefined;
  const name = exported === "default" ? "myName" : exported;
  return (
    `${name} has the steps of an aggregate, but is a plain ${typeof value === "function" ? "class" : "object"}. ` +
    `Write export const ${name} = ${wrapper}({ … }), with import { ${wrapper} } from "foldbook" at the top.`
  );
}

/** A plain function counts as a scalar one. Classes and constants are nothing that SQL can call. */
function asSqlFunction(value: unknown): SqlFunction | undefined {
  if (typeof value === "function") {
    return /^class\b/.test(String(value))
      ? undefined
      : udf(value as (...args: unknown[]) => unknown);
  }
  const fn = value as Partial<SqlFunction> | null | undefined;
  return fn?.form && fn.arity ? (fn as SqlFunction) : undefined;
}

function evaluate(id: string, code: string): Exports {
  // The wrapper opens on the first line, so that stack traces keep the user's line numbers.
  const script = `(function (exports, require) {${code}\n})\n//# sourceURL=${sourceUrl(id)}`;
  let run: (exports: Exports, require: (name: string) => unknown) => void;
  try {
    run = (0, eval)(script) as typeof run;
  } catch (thrown) {
    const reason = reasonOf(thrown);
    throw new ModuleError(`Syntax error: ${reason}`, { module: id, line: lineOf(reason, code) });
  }
  const exports: Exports = {};
  try {
    loading = true;
    run(exports, importOf);
  } catch (thrown) {
    throw new ModuleError(withImportHint(reasonOf(thrown)), placeOf(thrown));
  } finally {
    loading = false;
  }
  return exports;
}

function withImportHint(reason: string): string {
  const name = /^(\w+) is not defined$/.exec(reason)?.[1];
  return name && Object.hasOwn(api, name)
    ? `${reason}. Add import { ${name} } from "foldbook" at the top.`
    : reason;
}

function importOf(name: string): unknown {
  if (name === "foldbook") return { ...api };
  throw new Error(
    `Only "foldbook" can be imported, not "${name}". Paste in the code that you need.`,
  );
}

/** The engine gives no place for a syntax error, so find the fewest lines that still have it. */
function lineOf(reason: string, code: string): number {
  const lines = code.split("\n");
  let [low, high] = [1, lines.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (syntaxErrorOf(lines.slice(0, middle).join("\n")) === reason) high = middle;
    else low = middle + 1;
  }
  return low;
}

function syntaxErrorOf(code: string): string | undefined {
  try {
    new Function("exports", "require", code);
    return undefined;
  } catch (thrown) {
    return reasonOf(thrown);
  }
}
