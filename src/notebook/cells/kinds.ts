import type { CellKind } from "../cell-kind.ts";
import { compareKind } from "./compare.ts";
import { exerciseKind } from "./exercise.ts";
import { explainKind } from "./explain.ts";
import { functionKind } from "./function.ts";
import { groupByKind } from "./group-by.ts";
import { lifecycleKind } from "./lifecycle.ts";
import { sqlKind } from "./sql.ts";
import { textKind } from "./text.ts";

const kinds = {
  text: textKind,
  sql: sqlKind,
  function: functionKind,
  "group-by": groupByKind,
  explain: explainKind,
  compare: compareKind,
  lifecycle: lifecycleKind,
  exercise: exerciseKind,
};

export type KindName = keyof typeof kinds;
export type CellOf<Name extends KindName> = Parameters<(typeof kinds)[Name]["links"]>[0];
export type OutputOf<Name extends KindName> = Awaited<ReturnType<(typeof kinds)[Name]["run"]>>;
export type Cell = { [Name in KindName]: CellOf<Name> }[KindName];

/** Whether other cells query the cell's result, by its `name`. */
export function hasResult(cell: Cell): cell is CellOf<"sql" | "group-by" | "explain"> {
  return cell.kind === "sql" || cell.kind === "group-by" || cell.kind === "explain";
}

export function isKindName(name: string): name is KindName {
  return Object.hasOwn(kinds, name);
}

/** The kind of a cell, for code that treats all kinds alike. */
export function kindOf(cell: { kind: KindName }): CellKind<Cell, unknown> {
  return kinds[cell.kind] as CellKind<Cell, unknown>;
}

/** A cell with defaults for the settings that are not given. */
export function newCell<Name extends KindName>(
  kind: Name,
  settings: Partial<CellOf<Name>> = {},
): CellOf<Name> {
  return kinds[kind].schema.parse({ ...settings, kind });
}
