import type { Engine } from "../../engine/engine.ts";
import { findByName, isMeasure, isScalar, isTemporal } from "../../values/columns.ts";
import type { TableInfo } from "../../values/rows.ts";
import * as names from "./column-names.ts";
import { sampleRows, surveyColumns, type SurveyedColumn } from "./column-survey.ts";
import type { GroupByCell, GroupKey } from "./settings.ts";
import { fewestBuckets, fewValues, fittedKey, rowsPerBucket } from "./suggest-key.ts";

const consideredColumns = 100;

export type Suggestion = Pick<GroupByCell, "table" | "keys" | "value" | "weight">;

/** The value, keys and weight that make a useful first chart of the table. */
export async function suggestGrouping(engine: Engine, table: TableInfo): Promise<Suggestion> {
  const usable = table.columns.filter((column) => isScalar(column) || isMeasure(column));
  const columns = await surveyColumns(engine, table, usable.slice(0, consideredColumns));
  const value = chooseValue(columns);
  const weight = value && chooseWeight(columns, value);
  const others = columns.filter((column) => column !== value && column !== weight);
  return {
    table: table.name,
    keys: chooseKeys(others, value, table.rowCount),
    value: value?.name ?? "",
    ...(weight && { weight: weight.name }),
  };
}

type Test = (column: SurveyedColumn) => boolean;

/** Each test in turn narrows the choice, unless no column passes it. Then the first column wins. */
function best(columns: SurveyedColumn[], ...preferences: Test[]): SurveyedColumn | undefined {
  return preferences
    .reduce((left, test) => (left.some(test) ? left.filter(test) : left), columns)
    .at(0);
}

const isVaried: Test = ({ distinct }) => distinct > 1;
const isMostlyFilled: Test = ({ filled, sampled }) => filled >= sampled / 2;

/** Seconds, or a finer unit, since 1970: all between the years 2000 and 2100, and close together. */
const holdsEpochs: Test = ({ low, span }) =>
  span < low / 2 &&
  [1, 1e3, 1e6, 1e9].some((scale) => low > 9.4e8 * scale && low + span < 4.2e9 * scale);

/** A row's number: all different, and no gap between them that a sample does not explain. */
const isSerial: Test = ({ kind, distinct, filled, min, max }) =>
  kind === "integer" &&
  distinct === filled &&
  distinct > 3 &&
  (max - min < distinct || distinct === sampleRows);

/** Its numbers measure nothing, by its name or by its values. */
const isLabel: Test = (column) => {
  if (names.namesSomething(column)) return !column.unit || holdsEpochs(column);
  if (column.unit || names.isUsualMeasure(column) || names.isSize(column)) return false;
  // `time` or `ms` may be a duration or a moment.
  if (holdsEpochs(column)) return true;
  if (names.isDuration(column)) return false;
  return column.holdsCodes || (column.kind === "integer" && column.min > 1e14);
};

function chooseValue(columns: SurveyedColumn[]): SurveyedColumn | undefined {
  return best(
    columns.filter((it) => isMeasure(it) && it.filled > 0 && (it.sketch || !isLabel(it))),
    ({ kind }) => kind === "sketch",
    (column) => isVaried(column) || names.isTotalDuration(column),
    (column) => !names.isCount(column) && !names.isFrequency(column),
    names.isDuration,
    isMostlyFilled,
    names.isTotalDuration,
    (column) => !names.isSideMeasure(column),
    ({ quantiles }) => quantiles?.[0] === 0.5,
    (column) => names.isUsualMeasure(column) || /\p{Sc}/u.test(column.unit ?? ""),
    (column) => !isSerial(column),
    ({ distinct }) => distinct > 12,
    (column) => column.kind === "number" || column.distinct > 12,
  );
}

/** A count beside a duration says how often it occurred, unless the duration sums up many already. */
function chooseWeight(
  columns: SurveyedColumn[],
  value: SurveyedColumn,
): SurveyedColumn | undefined {
  if (value.sketch || value.quantiles || !names.isDuration(value)) return undefined;
  return columns.find(
    (column) =>
      column.kind === "integer" &&
      names.isFrequency(column) &&
      column.filled === column.sampled &&
      column.min >= 0 &&
      column.max > 1 &&
      !(isSerial(column) && column.distinct > 12),
  );
}

/** A log with rows enough is drawn over time, with a line for each group. */
function chooseKeys(
  columns: SurveyedColumn[],
  value: SurveyedColumn | undefined,
  rowCount: number,
): GroupKey[] {
  const varied = columns.filter(isVaried);
  const time = best(varied.filter(isTemporal), isMostlyFilled, ({ kind }) => kind === "timestamp");
  const group = chooseGroup(varied, value?.quantiles !== undefined);
  if (!group) {
    const name = varied.find(({ kind, distinct }) => kind === "text" && distinct <= fewValues);
    return time ? [fittedKey(time, rowCount)] : name ? [{ column: name.name }] : [];
  }
  const key = { column: group.name };
  const isLog =
    time?.kind === "timestamp" &&
    value &&
    !value.sketch &&
    (names.isDuration(value) || /^_?value$/i.test(value.name));
  const rowsPerGroup = rowCount / group.distinct;
  const fillsBuckets = rowsPerGroup >= fewestBuckets * rowsPerBucket;
  return isLog && fillsBuckets && time.distinct >= fewestBuckets
    ? [fittedKey(time, rowsPerGroup), key]
    : [key];
}

/** In a table of summaries each row is a group already, so its name need not repeat. */
function chooseGroup(columns: SurveyedColumn[], isSummary: boolean): SurveyedColumn | undefined {
  const isFew: Test = ({ distinct }) => distinct <= fewValues;
  const isText: Test = ({ kind }) => kind === "text";
  const candidates = columns.filter((column) => {
    const { kind, distinct, sampled } = column;
    if (isText(column) && isSummary) return true;
    if (distinct === sampled) return false;
    if (isText(column)) return isFew(column) || distinct <= sampled / 10;
    const isCategory = kind === "integer" && !names.isDuration(column) && !names.isSize(column);
    return isFew(column) && (isCategory || kind === "boolean");
  });
  return best(
    candidates,
    isText,
    isMostlyFilled,
    (column) => names.isRoute(column) && (isFew(column) || column.distinct <= column.sampled / 100),
    (column) => !names.isDullKey(column),
    isFew,
  );
}

/** The cell without the settings that its keys and value no longer allow. */
export function withoutMisfits(cell: GroupByCell, table: TableInfo | undefined): GroupByCell {
  const isStored = findByName(table?.columns ?? [], cell.value)?.kind === "sketch";
  return {
    ...cell,
    weight: isStored ? undefined : cell.weight,
    threshold: cell.value === "" ? undefined : cell.threshold,
    window: cell.keys.some(({ unit }) => unit) ? cell.window : undefined,
  };
}

/**
 * The cell moved to another table, with a key and a value that suit it. Filters, aggregates and the
 * weight stay: one whose column is missing fails the cell, where dropping it would change the numbers.
 */
export function forTable(cell: GroupByCell, { name, columns }: TableInfo): GroupByCell {
  const has = (column: string): boolean => findByName(columns, column) !== undefined;
  const keys = cell.keys.filter((key) => has(key.column));
  const text = columns.find(({ kind }) => kind === "text");
  const measures = columns.filter(isMeasure);
  const plausible = measures.filter((column) => !names.namesSomething(column));
  const value =
    findByName(measures, cell.value) ??
    measures.find(({ kind }) => kind === "sketch") ??
    plausible.find(names.isDuration) ??
    plausible.at(0);
  return {
    ...cell,
    table: name,
    keys: keys.length === 0 && text ? [{ column: text.name }] : keys,
    value: value?.name ?? "",
    aggregates: cell.aggregates.map((aggregate) => ({
      ...aggregate,
      // The table's own name stands for its whole row.
      columns: aggregate.columns.map((it) => (it === cell.table && !has(it) ? name : it)),
    })),
  };
}
