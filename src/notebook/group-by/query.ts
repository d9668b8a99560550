import { filterSql, isFilledIn } from "../../results/filters.ts";
import { readingSql } from "../../results/result-sql.ts";
import { defaultSketchKind, sketchKindNamed } from "../../sketch/kinds.ts";
import type { SketchKind } from "../../sketch/sketch.ts";
import { qualifyCalls } from "../../syntax/qualify-calls.ts";
import { otherZoneOf } from "../../values/column-zone.ts";
import {
  findByName,
  isMeasure,
  isScalar,
  isTemporal,
  requireColumn,
} from "../../values/columns.ts";
import { toPercent } from "../../values/percentiles.ts";
import { sqlName } from "../../values/quote.ts";
import type { TableInfo } from "../../values/rows.ts";
import { uniqueName } from "../../values/unique-name.ts";
import type { GroupByCell, GroupKey } from "./settings.ts";

/** A Group by cell as SQL, whole and in the parts that a closer look at one group reuses. */
export interface GroupByQuery {
  sql: string;
  /** The same in a notebook with functions of these names. Only a chosen aggregate means one of them. */
  sqlBeside(ownNames: string[]): string;
  /** The FROM and WHERE clauses. */
  source: string;
  filtered: boolean;
  /** Each key's expression over the source, its column in the result, and the zone of its times. */
  keys: { expression: string; column: string; zone?: string }[];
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

/** Throws, in words for the user, if the settings do not fit the table. */
export function groupByQuery(cell: GroupByCell, table: TableInfo): GroupByQuery {
  const names: string[] = [];
  const items: { sql: string; isChosen: boolean }[] = [];
  const select = (expression: string, wanted: string, isChosen = false): string => {
    const name = uniqueName(wanted, names);
    names.push(name);
    const alias = expression === sqlName(name) ? "" : ` AS ${sqlName(name)}`;
    items.push({ sql: expression + alias, isChosen });
    return name;
  };

  const keys = cell.keys.map((key) => {
    const expression = keyExpression(key, table);
    return {
      expression,
      column: select(expression, key.unit ? `${key.column}_${key.unit}` : key.column),
      zone: requireColumn(table, key.column).zone,
    };
  });
  select("count(*)", "row_count");

  const measure = cell.value === "" ? undefined : measureOf(cell, table);
  const percentiles = (measure ? cell.percentiles : []).map((q) => ({
    q,
    column: select(`get_quantile(${measure?.fold}, ${q})`, `p${toPercent(q)}`.replace(".", "_")),
  }));
  for (const { function: name, columns } of cell.aggregates) {
    const args = columns.map((column) => argumentOf(column, table)).join(", ");
    const call =
      name === "count_distinct" ? `count(DISTINCT ${args})` : `${sqlName(name)}(${args})`;
    select(call, [name, ...columns].join("_"), name !== "count_distinct");
  }
  const sketch = measure && {
    kind: measure.kind,
    column: select(measure.fold, measure.kind.noun),
    value: measure.value,
    stored: measure.stored,
    partLabel: partLabelOf(cell, table),
    compression: cell.compression,
  };

  const conditions = cell.filters.flatMap((filter) => {
    const column = requireColumn(table, filter.column);
    return isFilledIn(filter) ? filterSql(filter, column, sqlName(column.name)) : [];
  });
  const where = conditions.length > 0 ? `\nWHERE ${conditions.join("\n  AND ")}` : "";
  const source = `FROM ${sqlName(table.name)}${where}`;
  const clauses = [source];
  if (keys.length > 0) {
    clauses.push(`GROUP BY ${keys.map((key) => key.expression).join(", ")}`);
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
    filtered: where !== "",
    keys,
    percentiles,
    sketch,
  };
}

function keyExpression({ column, unit }: GroupKey, table: TableInfo): string {
  const key = requireColumn(table, column);
  const name = sqlName(key.name);
  if (!unit) return name;
  if (!isTemporal(key)) {
    throw new Error(
      `${key.name} holds ${key.type}, not dates, so it cannot be grouped by ${unit}. Choose another key.`,
    );
  }
  if (unit !== "hour") return `CAST(date_trunc('${unit}', ${readingSql(key, name)}) AS DATE)`;
  if (!otherZoneOf(key)) return `date_trunc('hour', ${name})`;
  // As instants, the two hours that share a reading stay apart.
  return `date_trunc('minute', ${name}) - to_minutes(minute(${readingSql(key, name)}))`;
}

/** As in SQL, a table's name stands for its whole row unless a column has that name too. */
function argumentOf(name: string, table: TableInfo): string {
  return sqlName((findByName([...table.columns, table], name) ?? requireColumn(table, name)).name);
}

function measureOf(
  cell: GroupByCell,
  table: TableInfo,
): { kind: SketchKind; value: string; stored: boolean; fold: string } {
  const column = requireColumn(table, cell.value);
  if (!isMeasure(column)) {
    throw new Error(
      `${column.name} holds ${column.type}, which has no percentiles. Choose a column of numbers.`,
    );
  }
  const value = sqlName(column.name);
  const kind = column.sketch ? sketchKindNamed(column.sketch) : defaultSketchKind;
  if (column.sketch) return { kind, value, stored: true, fold: `${kind.name}_merge(${value})` };
  const size = cell.compression === kind.size.default ? "" : `, ${cell.compression}`;
  return { kind, value, stored: false, fold: `${kind.name}_build(${value}${size})` };
}

function partLabelOf({ keys }: GroupByCell, table: TableInfo): string | undefined {
  const others = table.columns.filter(
    ({ name }) => !keys.some((key) => key.column === name && !key.unit),
  );
  const column = others.find(isTemporal) ?? others.find(isScalar);
  return column && sqlName(column.name);
}
