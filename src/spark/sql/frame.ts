import type { Fragment, Node } from "../../syntax/tree.ts";
import { translateExpression } from "./expression.ts";
import { matchTemplate, refuse, templateOf } from "./refusal.ts";
import type { SparkScope } from "./scope.ts";
import type { SparkType } from "./types.ts";

const edge = "(unbounded preceding|current row|unbounded following|_ preceding|_ following)";
const frames = new RegExp(`^(rows|range) (?:between ${edge} and ${edge}|${edge})$`);

/** The units by which Spark can move a key of each type. A plain number has none. */
const unitsByKey: Partial<Record<SparkType["kind"], RegExp>> = {
  integer: /^$/,
  double: /^$/,
  date: /^(DAY|WEEK)$/,
  timestamp: /./,
};

/** A window's frame, whose first sort key is of this type. */
export function translateFrame(frame: Fragment, key: SparkType, scope: SparkScope): string {
  if (/^groups|exclude/.test(templateOf(frame))) {
    refuse(frame, "is a frame with GROUPS or EXCLUDE, which Spark does not take.");
  }
  const [template, kind, start, end] = matchTemplate(frame, frames);
  const offsets = frame.children.map((offset) => readOffset(offset, scope));
  const units = kind === "rows" ? /^$/ : unitsByKey[key.kind];
  if (!offsets.every(({ unit }) => units?.test(unit) && unit === offsets[0].unit)) {
    refuse(frame, "has offsets that Spark does not take together, or for this key.");
  }
  const signed = (word: string, index: number): number =>
    offsets[index].amount * (word.endsWith("preceding") ? -1 : 1);
  if (offsets.length === 2 && signed(start, 0) > signed(end, 1)) {
    refuse(frame, "ends before it starts, which Spark does not take.");
  }
  const texts = offsets.map(({ sql }) => sql);
  return template.toUpperCase().replaceAll("_", () => texts.shift()!);
}

function readOffset(node: Node, scope: SparkScope): { sql: string; amount: number; unit: string } {
  const { sql } = translateExpression(node, scope);
  const [, amount, unit = ""] = /^(?:INTERVAL )?(\d{1,9})(?: (\w+))?$/.exec(sql) ?? refuse(node);
  return { sql, amount: Number(amount), unit };
}
