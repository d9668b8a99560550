/** What a result's columns offer a chart, and the ways in which kinds choose among them. */
import { isNumeric, isTemporal } from "../../values/columns.ts";
import { isLabel } from "../../values/format/value.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";
import { columnKindOf, parseType } from "../../values/sql-type.ts";
import { maxSeries } from "../figure/colors.ts";
import { percentileColumns } from "../percentile-columns.ts";
import type { Roles } from "../roles.ts";

export interface ResultShape {
  columns: ColumnInfo[];
  /** A Group by cell's result, whose keys and percentiles are fixed. */
  isGrouped: boolean;
  keys: ColumnInfo[];
  /** The user put the keys in this order. */
  keysAreChosen: boolean;
  /** What the keys are, if there are enough groups in a natural order to call for an x axis. */
  sequence?: "dates" | "integers" | "numbers";
  /** Columns of percentiles, or a single one of sketches or lists. It may be empty. */
  percentiles: ColumnInfo[];
  /** The columns of sketches. Of a Group by cell, only its own. */
  sketches: ColumnInfo[];
  /** The numeric columns that are not keys. */
  numbers: ColumnInfo[];
  /** Those of the user's choice that are still in the result. */
  chosenValues: ColumnInfo[];
}

/** The columns that a chart uses as its keys or its values, and how the user may change them. */
export interface ColumnChoice {
  label: string;
  chosen: ColumnInfo[];
  offered: ColumnInfo[];
  least: number;
  most: number;
}

export const isOrdered = (column: ColumnInfo): boolean => isTemporal(column) || isNumeric(column);

/** A sketch, or a list of numbers: a column that holds several quantiles in each row. */
export function holdsQuantiles({ kind, type }: ColumnInfo): boolean {
  if (kind !== "list") return kind === "sketch";
  const list = parseType(type);
  return list.kind === "list" && ["integer", "number"].includes(columnKindOf(list.element));
}

export function canBeKey({ kind }: ColumnInfo): boolean {
  return kind !== "sketch" && kind !== "binary" && kind !== "list";
}

/** Keeps the user's choices that still fit the result, and guesses the rest. */
export function shapeOf(
  { columns, rowCount }: TableInfo,
  settings: { keys?: string[]; values?: string[]; zoom?: object },
  roles?: Roles,
  /** More keys to guess, which the rows showed to be needed. */
  extraKeys: string[] = [],
): ResultShape {
  const named = (names: string[] = []): ColumnInfo[] =>
    [...new Set(names)].flatMap((name) => columns.find((column) => column.name === name) ?? []);
  const percentiles = roles
    ? named(roles.percentiles.map(({ column }) => column))
    : firstFilled(percentileColumns(columns), columns.filter(holdsQuantiles).slice(0, 1));

  const chosenKeys = named(settings.keys).filter(canBeKey);
  const keysAreChosen = !roles && chosenKeys.length === settings.keys?.length;
  const guessedKeys = roles
    ? named(roles.keys)
    : [...guessKeys(columns, percentiles), ...named(extraKeys)];
  const keys = keysAreChosen ? chosenKeys : guessedKeys;
  return {
    columns,
    isGrouped: roles !== undefined,
    keys,
    keysAreChosen,
    sequence: sequenceOf(
      keys,
      settings.zoom && keys.some(isTemporal) ? Infinity : rowCount,
      !roles,
    ),
    percentiles,
    sketches: roles
      ? named(roles.sketch ? [roles.sketch] : [])
      : columns.filter(({ sketch }) => sketch),
    numbers: columns.filter((column) => isNumeric(column) && !keys.includes(column)),
    chosenValues: named(settings.values),
  };
}

export function firstFilled(...lists: ColumnInfo[][]): ColumnInfo[] {
  return lists.find((list) => list.length > 0) ?? [];
}

function guessKeys(columns: ColumnInfo[], percentiles: ColumnInfo[]): ColumnInfo[] {
  const candidates = columns.filter((column) => canBeKey(column) && !percentiles.includes(column));
  const words = candidates.filter((column) => !isNumeric(column)).slice(0, 2);
  const leavesAValue = percentiles.length > 0 || candidates.length > 1;
  return firstFilled(words, leavesAValue ? candidates.slice(0, 1) : []);
}

/** With no more groups than this, each is better off in a row of its own than on a line. */
const fewDates = 3;
const fewNumbers = 8;

function sequenceOf(
  keys: ColumnInfo[],
  rowCount: number,
  mayHaveSeries: boolean,
): ResultShape["sequence"] {
  const [key] = keys;
  if (keys.some(isTemporal) && rowCount > fewDates) return "dates";
  if (!key || (keys.length > 1 && !mayHaveSeries)) return undefined;
  if (!isNumeric(key) || rowCount <= fewNumbers) return undefined;
  if (isLabel(key) && !/year/i.test(key.name)) return undefined;
  return key.kind === "integer" ? "integers" : "numbers";
}

/** Keys that together name a group. */
export function groupKeys({ columns, keys }: ResultShape): ColumnChoice {
  return { label: "Groups", chosen: keys, offered: columns.filter(canBeKey), least: 0, most: 4 };
}

/** Keys of which the first is the x axis, and the rest make series. */
export function axisKeys(shape: ResultShape): ColumnChoice | undefined {
  const { keys, keysAreChosen, isGrouped } = shape;
  if (keys.length === 0 || (isGrouped && !keys.some(isOrdered))) return undefined;
  const x = keysAreChosen ? keys[0] : (keys.find(isTemporal) ?? keys.find(isOrdered) ?? keys[0]);
  const chosen = [x, ...keys.filter((key) => key !== x)];
  return { ...groupKeys(shape), label: "X axis, then series", chosen, least: 1 };
}

/** Values that describe one distribution in each row. */
export function percentileValues(shape: ResultShape): ColumnChoice | undefined {
  const { columns, isGrouped, percentiles, numbers, chosenValues } = shape;
  if (percentiles.length === 0 && (isGrouped || numbers.length < 2)) return undefined;
  const choice = { label: "Values", least: 1, most: 9 };
  if (isGrouped) return { ...choice, chosen: percentiles, offered: [] };
  const chosen = firstFilled(
    chosenValues.filter(holdsQuantiles).slice(0, 1),
    chosenValues.filter((column) => numbers.includes(column)),
    percentiles,
    numbers.slice(0, 3),
  );
  const offered = columns.filter((column) => numbers.includes(column) || holdsQuantiles(column));
  return { ...choice, chosen, offered, most: holdsQuantiles(chosen[0]) ? 1 : choice.most };
}

/** Values that each get a colour. */
export function numberValues(
  shape: ResultShape,
  most: number = maxSeries,
): ColumnChoice | undefined {
  const { isGrouped, numbers, chosenValues } = shape;
  if (numbers.length === 0) return undefined;
  // A Group by cell counts its rows before any aggregate that was asked for.
  const guess = numbers.find((c) => !isLabel(c) && !(isGrouped && /^row_count/.test(c.name)));
  const kept = chosenValues.filter((column) => numbers.includes(column));
  const chosen = firstFilled(kept.slice(0, most), [guess ?? numbers[0]]);
  return { label: "Values", chosen, offered: numbers, least: 1, most };
}

/** Along an x axis, colour can tell apart either the series or the values. */
export function seriesValues(shape: ResultShape): ColumnChoice | undefined {
  return numberValues(shape, shape.keys.length > 1 ? 1 : maxSeries);
}
