import type { ChartKind, ChartSettings } from "../../../results/chart/settings.ts";
import { percentileColumns } from "../../../results/percentile-columns.ts";
import type { Roles } from "../../../results/roles.ts";
import { isNumeric, isTemporal } from "../../../values/columns.ts";
import { isLabel } from "../../../values/format/value.ts";
import type { ColumnInfo, TableInfo } from "../../../values/rows.ts";
import { seriesCount } from "../../charts/chart-style.ts";

/** What a chart draws, with every guess made. */
export interface ChartPlan {
  kind: ChartKind;
  /** The kinds that these columns allow. */
  kinds: ChartKind[];
  /** For a kind that runs along an x axis, the first key is that axis. */
  keys: ColumnInfo[];
  /** Numbers, or a single column of digests or of lists. */
  values: ColumnInfo[];
}

export const showsPercentiles = (kind: ChartKind): boolean =>
  kind === "intervals" || kind === "bands";
export const runsAlong = (kind: ChartKind): boolean => kind !== "intervals" && kind !== "bars";
export const isOrdered = (column: ColumnInfo): boolean => isTemporal(column) || isNumeric(column);

/** A digest, or a list of numbers: a column that holds several quantiles in each row. */
export function holdsQuantiles({ kind, type }: ColumnInfo): boolean {
  return kind === "sketch" || /^(DOUBLE|FLOAT|DECIMAL\(.*\)|\w*INT(EGER)?)\[\d*\]$/.test(type);
}

export function canBeKey({ kind }: ColumnInfo): boolean {
  return kind !== "sketch" && kind !== "binary" && kind !== "list";
}

/** With no more groups than this, each is better off in a row of its own than on a line. */
const fewDates = 3;
const fewNumbers = 8;

function guessKeys(candidates: ColumnInfo[], needsValue: boolean): ColumnInfo[] {
  const words = candidates.filter((column) => !isNumeric(column)).slice(0, 2);
  if (words.length > 0) return words;
  return candidates.slice(0, needsValue && candidates.length < 2 ? 0 : 1);
}

function guessKind(keys: ColumnInfo[], percentiles: boolean, table: TableInfo): ChartKind {
  const [first] = keys;
  const byDate = keys.some(isTemporal) && table.rowCount > fewDates;
  const byNumber = keys.length === 1 && isNumeric(first) && table.rowCount > fewNumbers;
  const ordered = byDate || (byNumber && (!isLabel(first) || /year/i.test(first.name)));
  if (percentiles) return ordered ? "bands" : "intervals";
  if (!ordered) return "bars";
  return byDate || first.kind === "integer" ? "line" : "points";
}

/** The chart for a result, or nothing if it has no numbers. Choices that still fit are kept. */
export function planChart(
  table: TableInfo,
  settings: Pick<ChartSettings, "kind" | "keys" | "values">,
  roles?: Roles,
): ChartPlan | undefined {
  const { columns } = table;
  const named = (names: string[] = []): ColumnInfo[] =>
    [...new Set(names)].flatMap((name) => columns.find((column) => column.name === name) ?? []);
  const spread = roles
    ? named(roles.percentiles.map(({ column }) => column))
    : [percentileColumns(columns), columns.filter(holdsQuantiles).slice(0, 1)].find((c) => c[0]);
  const hasSpread = spread !== undefined && spread.length > 0;

  const chosenKeys = named(roles?.keys ?? settings.keys).filter((key) => roles || canBeKey(key));
  const others = columns.filter((column) => canBeKey(column) && !spread?.includes(column));
  const keysStand = roles || chosenKeys.length === settings.keys?.length;
  let keys = keysStand ? chosenKeys : guessKeys(others, !hasSpread);

  const numbers = columns.filter((column) => isNumeric(column) && !keys.includes(column));
  const canRun = roles ? keys.some(isOrdered) : keys.length > 0;
  const canSpread = hasSpread || (!roles && numbers.length > 1);
  const allowed: Record<ChartKind, boolean> = {
    intervals: canSpread,
    bands: canSpread && canRun,
    bars: numbers.length > 0,
    line: numbers.length > 0 && canRun,
    points: numbers.length > 0 && canRun,
  };
  const kinds = (Object.keys(allowed) as ChartKind[]).filter((kind) => allowed[kind]);
  const kind = [settings.kind, guessKind(keys, hasSpread, table), ...kinds].find(
    (candidate) => candidate && allowed[candidate],
  );
  if (!kind) return undefined;

  if (runsAlong(kind) && (roles || !keysStand)) {
    const x = keys.find(isTemporal) ?? keys.find(isOrdered) ?? keys[0];
    keys = [x, ...keys.filter((key) => key !== x)];
  }

  const chosen = named(settings.values);
  const chosenNumbers = chosen.filter((column) => numbers.includes(column));
  if (showsPercentiles(kind)) {
    const packed = chosen.filter(holdsQuantiles).slice(0, 1);
    const choices = roles ? [] : [packed, chosenNumbers];
    const values = [...choices, spread, numbers.slice(0, 3)].find((list) => list?.length)!;
    return { kind, kinds, keys, values };
  }

  // A Group by cell counts its rows before any aggregate that was asked for.
  const telling = numbers.filter((c) => !isLabel(c) && !(roles && /^row_count/.test(c.name)));
  const values = chosenNumbers.length > 0 ? chosenNumbers : [telling[0] ?? numbers[0]];
  // Colour can tell apart either the groups or the values.
  const most = runsAlong(kind) && keys.length > 1 ? 1 : seriesCount;
  return { kind, kinds, keys, values: values.slice(0, most) };
}
