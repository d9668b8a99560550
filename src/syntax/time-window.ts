/** Spark's `window(time, duration, slide, start)`, as it is written. */
import type { Cursor } from "./cursor.ts";
import { expressionClauses } from "./select.ts";
import { type Call, localNodes, type Node, type Select } from "./tree.ts";
import { sparkTextOf } from "./written-values.ts";

/** In DuckDB, WINDOW is a keyword that only starts a clause: `WINDOW name AS (`. */
export function seesWindowAsName(cursor: Cursor): boolean {
  return cursor.sees("window") && !(cursor.word(2) === "as" && cursor.word(3) === "(");
}

export function isTimeWindow(node: Node): node is Call & { isTimeWindow: true } {
  return node.kind === "call" && node.name.value === "window";
}

/** The calls that belong to this SELECT itself. */
export function timeWindowsOf(select: Select): Call[] {
  return expressionClauses(select).flatMap(localNodes).filter(isTimeWindow);
}

const unitMicroseconds: Partial<Record<string, number>> = {
  ...{ microsecond: 1, millisecond: 1e3, second: 1e6 },
  ...{ minute: 60e6, hour: 3600e6, day: 86_400e6, week: 604_800e6 },
};

/** The microseconds in a literal such as `'1 hour 30 minutes'`. NaN for anything else. */
export function durationOf(node: Node): number {
  const text = sparkTextOf(node)?.toLowerCase() ?? "";
  const parts = text
    .replace(/^\s*interval\b/, "")
    .trim()
    .split(/\s+/);
  let total = 0;
  for (let at = 0; at < parts.length; at += 2) {
    total += Number(parts[at]) * (unitMicroseconds[parts[at + 1]?.replace(/s$/, "")] ?? NaN);
  }
  return Math.round(total);
}
