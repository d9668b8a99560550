import { failureMessage, type FunctionFailure } from "../../aggregate/failure.ts";
import type { TraceRow } from "../../aggregate/trace.ts";
import { formatInteger } from "../../values/plural.ts";
import type { TableInfo } from "../../values/rows.ts";
import type { RunContext } from "../cell-kind.ts";
import { drawRows } from "./draw-rows.ts";
import { fromLiteral, type ExampleValue } from "./literal.ts";
import type { LifecycleCell } from "./settings.ts";

/** The rows that a trace folds, in the table's order. */
export interface Sample {
  /** Each group's key in words. */
  groups: string[];
  rows: TraceRow[];
  /** Which rows these are, in a sentence. */
  description: string;
  /** How many rows they were drawn from. */
  population: number;
  /** Equal while the cell would draw the same rows. */
  identity?: string;
}

/** There are six colours. Beyond that, a few groups with enough rows each teach more. */
const mostGroups = 6;
const groupsOfMany = 3;
const onlyGroup = "all rows";

export function exampleSample(example: ExampleValue[][][]): Sample {
  const rows = example.flat().map((args) => ({ group: 0, args: args.map(fromLiteral) }));
  const description = "The rows of a counter-example.";
  return { groups: [onlyGroup], rows, description, population: rows.length };
}

export async function sampleTable(
  cell: LifecycleCell,
  table: TableInfo,
  { engine, options }: Pick<RunContext<unknown>, "engine" | "options">,
  kept?: Sample,
): Promise<Sample> {
  const identity = JSON.stringify([cell.table, cell.arguments, cell.keys, cell.rows]);
  if (kept?.identity === identity) return kept;

  const drawn = await drawRows(engine, table, cell, options);
  const pool = drawn.map((row) => ({ ...row, key: JSON.stringify(row.keys) }));
  const allKeys = byFrequency(pool.map(({ key }) => key));
  const common = allKeys.length > mostGroups ? allKeys.slice(0, groupsOfMany) : allKeys;
  const chosen = pool
    .filter(({ key }) => common.includes(key))
    .slice(0, cell.rows)
    .sort((a, b) => a.position - b.position);

  // Without keys there is one group even when there are no rows, as in SQL.
  const keys = cell.keys.length > 0 ? [...new Set(chosen.map(({ key }) => key))] : ["[]"];
  return {
    groups: keys.map(keyInWords),
    rows: chosen.map(({ key, args }) => ({ group: keys.indexOf(key), args })),
    description: describe(table, chosen.length, common.length < allKeys.length),
    population: table.rowCount,
    identity,
  };
}

export function failureInWords(failure: FunctionFailure, { groups }: Sample): string {
  const group = groups[failure.group ?? -1];
  return failureMessage(failure, group === onlyGroup ? undefined : group);
}

function byFrequency(keys: string[]): string[] {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a).map(([key]) => key);
}

function keyInWords(key: string): string {
  const parts = JSON.parse(key) as (string | null)[];
  if (parts.length === 0) return onlyGroup;
  return parts.map((part) => (part === "" ? '""' : (part ?? "NULL"))).join(", ");
}

function describe({ name, rowCount }: TableInfo, count: number, someGroups: boolean): string {
  if (rowCount === 0) return `${name} has no rows.`;
  if (count === rowCount) return `Every row of ${name}.`;
  const from = someGroups ? `, from ${groupsOfMany} of its most common groups` : "";
  return `A fixed random sample: ${count} of the ${formatInteger(rowCount)} rows of ${name}${from}.`;
}
