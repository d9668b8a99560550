import { type Filter, filterSql, isFilledIn } from "../../results/filters.ts";
import { defaultSketchKind, sketchKindNamed } from "../../sketch/kinds.ts";
import type { SketchKind } from "../../sketch/sketch.ts";
import { qualifyCalls } from "../../syntax/qualify-calls.ts";
import { isMeasure, isNumeric, isScalar, isTemporal, requireColumn } from "../../values/columns.ts";
import { toPercent } from "../../values/percentiles.ts";
import { formatList } from "../../values/plural.ts";
import { sqlName } from "../../values/quote.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";
import { uniqueName } from "../../values/unique-name.ts";
import {
  type AggregateSql,
  aggregateSql,
  type Counting,
  countSql,
  rolled,
  shareSql,
  windowName,
} from "./aggregate-sql.ts";
import { isTimeKey, type QueryKey, queryKey, rollingFrame } from "./keys.ts";
import type { GroupByCell } from "./settings.ts";

/** A Group by cell as SQL, whole and in the parts that a closer look at one group reuses. */
export interface GroupByQuery {
  sql: string;
  /** The same in a notebook with functions of these names. Only a chosen aggregate means one of them. */
  sqlBeside(ownNames: string[]): string;
  /** The FROM and WHERE clauses. */
  source: string;
  filtered: boolean;
  keys: QueryKey[];
  /** The weight column, as SQL. */
  weight?: string;
  /** The column of each group's count of values, where that is not its count of rows. */
  valueCount?: string;
  /** Which aggregates cannot follow the weight or the window, in sentences. */
  caveats: string[];
  percentiles: { q: number; column: string }[];
  /** Absent without a value column. */
  sketch?: {
    kind: SketchKind;
    column: string;
    /** The value column, as SQL. */
    value: string;
    /** The value column holds sketches, which are merged. */
    stored: boolean;
    /** The column that best tells a group's stored sketches apart, as SQL. */
    partLabel?: string;
    compression: number;
  };
}

/**
 * Throws, in words for the user, if the settings do not fit the table. `ownFunctions` are the user's,
 * which may have the name of a standard aggregate.
 */
export function groupByQuery(
  cell: GroupByCell,
  table: TableInfo,
  ownFunctions: string[] = [],
): GroupByQuery {
  const names: string[] = [];
  const items: { sql: string; isChosen: boolean }[] = [];
  const select = (expression: string, wanted: string, isChosen = false): string => {
    const name = uniqueName(wanted, names);
    names.push(name);
    const alias = expression === sqlName(name) ? "" : ` AS ${sqlName(name)}`;
    items.push({ sql: expression + alias, isChosen });
    return name;
  };

  const keys = cell.keys.map((setting) => {
    const key = queryKey(setting, table);
    return { ...key, column: select(key.expression, key.column) };
  });
  const rolling = rollingKey(cell, keys);
  const counting = { weight: weightOf(cell, table), rolls: rolling !== undefined };
  const measure = cell.value === "" ? undefined : measureOf(cell, table, counting);
  const selectValueCount = (): string =>
    select(
      measure ? `${measure.kind.name}_count(${measure.fold})` : countSql(undefined, counting),
      "value_count",
    );

  select(countSql(undefined, { rolls: counting.rolls }), "row_count");
  let valueCount = counting.weight && selectValueCount();
  const percentiles = (measure ? cell.percentiles : []).map((q) => ({
    q,
    column: select(`get_quantile(${measure?.fold}, ${q})`, `p${toPercent(q)}`.replace(".", "_")),
  }));
  if (cell.threshold !== undefined) {
    if (!measure) throw new Error("A threshold needs a value. Choose one, or clear the threshold.");
    const share = measure.stored
      ? `${measure.kind.name}_cdf(${measure.fold}, ${cell.threshold})`
      : shareSql(measure.column, cell.threshold, counting);
    select(share, "share_within");
  }
  const aggregates = cell.aggregates.map((setting) => {
    const aggregate = aggregateSql(setting, table, counting, ownFunctions);
    return { ...aggregate, name: select(aggregate.sql, aggregate.name, aggregate.isChosen) };
  });
  const sketch = measure && {
    kind: measure.kind,
    column: select(measure.fold, measure.kind.noun),
    value: sqlName(measure.column.name),
    stored: measure.stored,
    partLabel: partLabelOf(keys, table),
    compression: cell.compression,
  };
  // Last, so that the other columns keep the places that stored notebooks know.
  if (measure?.stored) valueCount = selectValueCount();

  const source = sourceSql(table, cell.filters);
  const clauses = [source];
  if (keys.length > 0) {
    clauses.push(`GROUP BY ${keys.map((key) => key.expression).join(", ")}`);
    if (rolling) {
      const others = keys.filter((key) => key !== rolling.key).map((key) => key.expression);
      const partition = others.length > 0 ? `PARTITION BY ${others.join(", ")} ` : "";
      clauses.push(`WINDOW ${windowName} AS (${partition}${rolling.frame})`);
    }
    clauses.push(`ORDER BY ${keys.map((key) => sqlName(key.column)).join(", ")}`);
  }
  function sqlBeside(ownNames: string[]): string {
    const list = items.map(({ sql, isChosen }) =>
      isChosen ? sql : qualifyCalls(`SELECT ${sql}`, ownNames).slice("SELECT ".length),
    );
    return `SELECT\n  ${list.join(",\n  ")}\n${qualifyCalls(clauses.join("\n"), ownNames)}`;
  }
  return {
    sql: sqlBeside([]),
    sqlBeside,
    source,
    filtered: cell.filters.some(isFilledIn),
    keys: keys.map((key) => (key === rolling?.key ? { ...key, window: cell.window } : key)),
    weight: counting.weight && sqlName(counting.weight.name),
    valueCount,
    caveats: caveatsOf(aggregates),
    percentiles,
    sketch,
  };
}

/** The FROM and WHERE clauses. */
export function sourceSql(table: TableInfo, filters: Filter[]): string {
  const conditions = filters.flatMap((filter) => {
    const column = requireColumn(table, filter.column);
    return isFilledIn(filter) ? filterSql(filter, column, sqlName(column.name)) : [];
  });
  const where = conditions.length > 0 ? `\nWHERE ${conditions.join("\n  AND ")}` : "";
  return `FROM ${sqlName(table.name)}${where}`;
}

function rollingKey(
  { window = 1 }: GroupByCell,
  keys: QueryKey[],
): { key: QueryKey; frame: string } | undefined {
  if (window === 1) return undefined;
  const key = keys.find(isTimeKey);
  if (!key) {
    throw new Error(
      "A rolling window needs a key with a unit of time, such as minute. Add one, or clear the window.",
    );
  }
  return { key, frame: rollingFrame(key, window) };
}

function weightOf({ weight }: GroupByCell, table: TableInfo): ColumnInfo | undefined {
  const column = weight ? requireColumn(table, weight) : undefined;
  if (column && !isNumeric(column)) {
    throw new Error(
      `${column.name} holds ${column.type}, so it cannot be a weight. Choose a column of counts.`,
    );
  }
  return column;
}

function measureOf(
  cell: GroupByCell,
  table: TableInfo,
  counting: Counting,
): { kind: SketchKind; column: ColumnInfo; stored: boolean; fold: string } {
  const column = requireColumn(table, cell.value);
  if (!isMeasure(column)) {
    throw new Error(
      `${column.name} holds ${column.type}, which has no percentiles. Choose a column of numbers.`,
    );
  }
  const { weight } = counting;
  const stored = column.sketch !== undefined;
  const kind = column.sketch ? sketchKindNamed(column.sketch) : defaultSketchKind;
  if (stored && weight) {
    throw new Error(
      `${column.name} holds ${kind.noun}s, which count their own values. Clear the weight.`,
    );
  }
  const args = [sqlName(column.name)];
  if (!stored && (weight || cell.compression !== kind.size.default))
    args.push(String(cell.compression));
  if (weight) args.push(sqlName(weight.name));
  const ofBucket = `${kind.name}_${stored ? "merge" : "build"}(${args.join(", ")})`;
  return { kind, column, stored, fold: rolled(`${kind.name}_merge`, ofBucket, counting) };
}

function partLabelOf(keys: QueryKey[], table: TableInfo): string | undefined {
  const others = table.columns.filter(
    (column) => !keys.some((key) => key.source === column && !key.width),
  );
  const column = others.find(isTemporal) ?? others.find(isScalar);
  return column && sqlName(column.name);
}

function caveatsOf(aggregates: AggregateSql[]): string[] {
  const caveat = (start: string, concerned: AggregateSql[]): string[] =>
    concerned.length > 0 ? [`${start} ${formatList(concerned.map(({ name }) => name))}.`] : [];
  return [
    ...caveat(
      "Each row counts once, whatever its weight, in",
      aggregates.filter((it) => it.ignoresWeight),
    ),
    ...caveat(
      "Only each bucket's own rows, not the whole window's, are in",
      aggregates.filter((it) => it.ignoresWindow),
    ),
  ];
}
