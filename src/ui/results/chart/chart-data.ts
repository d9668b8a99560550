import type { Engine } from "../../../engine/engine.ts";
import type { ChartKind, ChartSettings } from "../../../results/chart/settings.ts";
import { numbered, numberedColumn } from "../../../results/result-sql.ts";
import { type Roles } from "../../../results/roles.ts";
import { percentileLabel } from "../../../values/format/number.ts";
import type { ColumnInfo, TableInfo, Value } from "../../../values/rows.ts";
import { seriesCount } from "../../charts/chart-style.ts";
import { holdsQuantiles, isOrdered, runsAlong, showsPercentiles, type ChartPlan } from "./plan.ts";

/** One number of each row. Percentiles come in ascending order. */
export interface Measure {
  label: string;
  q?: number;
  estimate?: boolean;
}

export interface ChartRow {
  id: number;
  keys: Value[];
  /** One for each measure. NaN counts as NULL. */
  values: (number | null)[];
}

/** The rows that a chart draws, and how many it leaves out. */
export interface ChartData {
  kind: ChartKind;
  keys: ColumnInfo[];
  measures: Measure[];
  /** The title of the values' axis. */
  quantity: string;
  unit?: string;
  order: ChartSettings["order"];
  rows: ChartRow[];
  /** The rows that `rows` was cut or thinned from. */
  total: number;
  /** Along an x axis: the lines that the other keys make, and rows with no place on the axis. */
  groupCount?: number;
  unplaced?: number;
}

type Queries = Pick<Engine, "query">;
type Choices = Pick<ChartSettings, "order" | "limit" | "quantiles">;

export const defaultQuantiles = [0.5, 0.9, 0.99];
export const maxPoints = 1500;
const longestList = 9;

/** The measure that stands for a row: the percentile nearest the median, or the first value. */
export function leadOf({ kind, measures }: Pick<ChartData, "kind" | "measures">): number {
  if (!showsPercentiles(kind)) return 0;
  if (measures.some(({ q }) => q === undefined)) return (measures.length - 1) >> 1;
  const distances = measures.map(({ q }) => Math.abs(q! - 0.5));
  return distances.indexOf(Math.min(...distances));
}

async function measuresOf(
  engine: Queries,
  table: TableInfo,
  { values }: ChartPlan,
  { quantiles }: Choices,
  roles?: Roles,
): Promise<(Measure & { sql: string })[]> {
  const [first] = values;
  const column = numberedColumn(table, first.name);
  if (!holdsQuantiles(first)) {
    return values.map(({ name, estimate, quantiles }) => {
      const q = roles?.percentiles.find((percentile) => percentile.column === name)?.q;
      const label = q === undefined ? name : percentileLabel(q);
      return {
        label,
        q: q ?? quantiles?.[0],
        estimate,
        sql: numberedColumn(table, name),
      };
    });
  }
  if (first.kind === "sketch") {
    return (quantiles ?? defaultQuantiles).map((q) => {
      return { label: percentileLabel(q), q, estimate: true, sql: `get_quantile(${column}, ${q})` };
    });
  }
  const { rows } = await engine.query(`SELECT max(len(${column})) FROM ${numbered(table)}`);
  const length = Math.max(1, Number(rows[0][0]));
  const known = [quantiles, first.quantiles].find((list) => list?.length === length);
  return Array.from({ length: known ? length : Math.min(length, longestList) }, (_, index) => ({
    label: known ? percentileLabel(known[index]) : `item ${index + 1}`,
    q: known?.[index],
    estimate: first.estimate,
    sql: `${column}[${index + 1}]`,
  }));
}

/** A Group by cell counts each group's rows right after its keys. */
function sizeOf(table: TableInfo, roles?: Roles): string {
  const column = roles ? table.columns[roles.keys.length] : undefined;
  return column ? numberedColumn(table, column.name) : "0";
}

/** Reads only what will be drawn: DuckDB sorts, cuts off and thins. */
export async function loadChartData(
  engine: Queries,
  table: TableInfo,
  plan: ChartPlan,
  choices: Choices,
  roles?: Roles,
): Promise<ChartData> {
  const { kind, keys, values } = plan;
  const measures = await measuresOf(engine, table, plan, choices, roles);
  if (showsPercentiles(kind) && measures.every(({ q }) => q !== undefined)) {
    measures.sort((a, b) => a.q! - b.q!);
  }
  const keyNames = keys.map((_, index) => `k${index}`);
  const valueNames = measures.map((_, index) => `v${index}`);
  const items = [
    "id",
    ...keys.map(({ name }, index) => `${numberedColumn(table, name)} AS k${index}`),
    ...measures.map(({ sql }, index) => `CAST(${sql} AS DOUBLE) AS v${index}`),
  ];
  const picked = ["id", ...keyNames, ...valueNames.map((v) => `nullif(${v}, 'NaN') AS ${v}`)];
  const source = `(SELECT ${picked.join(", ")} FROM (SELECT ${items.join(", ")} FROM ${numbered(table)}))`;
  const lead = valueNames[leadOf({ kind, measures })];
  const tail = valueNames.at(-1)!;

  const orders = {
    largest: [`${lead} DESC NULLS LAST`, `${tail} DESC NULLS LAST`],
    smallest: [`${lead} NULLS LAST`, `${tail} NULLS LAST`],
    tail: [`${tail} DESC NULLS LAST`],
    size: [
      `(SELECT ${sizeOf(table, roles)} FROM ${numbered(table)} WHERE result.id = drawn.id) DESC`,
    ],
    key: keyNames.map((key) => `${key} NULLS LAST`),
    result: [],
  };
  const orderBy = [...orders[choices.order], "id"].join(", ");
  const { sql, ...counts } = runsAlong(kind)
    ? await alongQuery(engine, table, plan, source, showsPercentiles(kind) ? tail : lead)
    : { sql: `SELECT * FROM ${source} AS drawn ORDER BY ${orderBy} LIMIT ${choices.limit}` };

  const { rows } = await engine.query(sql);
  const names = values.map(({ name }) => name).join(", ");
  const [{ quantity }] = values;
  const traced = values.every((column) => column.quantity === quantity) ? quantity : undefined;
  const measured = traced ?? roles?.measure;
  return {
    kind,
    keys,
    measures: measures.map(({ label, q, estimate }) => ({ label, q, estimate })),
    quantity: (showsPercentiles(kind) && measured) || names,
    unit: values.every(({ unit }) => unit === values[0].unit) ? values[0].unit : undefined,
    order: choices.order,
    rows: rows.map(([id, ...rest]) => ({
      id: Number(id),
      keys: rest.slice(0, keys.length),
      values: rest.slice(keys.length, keys.length + measures.length) as (number | null)[],
    })),
    total: runsAlong(kind) ? Number(rows[0]?.at(-1) ?? 0) : table.rowCount,
    ...counts,
  };
}

/**
 * The rows of the fullest few lines, with their count in a last column. Too many points become an
 * even sample; too long a line keeps the highest and lowest `peak` of each stretch, so no spike is lost.
 */
async function alongQuery(
  engine: Queries,
  table: TableInfo,
  { kind, keys }: ChartPlan,
  source: string,
  peak: string,
): Promise<{ sql: string; groupCount: number; unplaced: number }> {
  const lineOf = (names: string[]): string => (names.length > 0 ? `row(${names.join(", ")})` : "0");
  const hasPlace = (x: string): string =>
    keys[0].kind !== "integer" && isOrdered(keys[0])
      ? `isfinite(CAST(${x} AS ${keys[0].kind === "number" ? "DOUBLE" : "TIMESTAMP"}))`
      : `${x} IS NOT NULL`;
  const [x, ...others] = keys.map(({ name }) => numberedColumn(table, name));
  const { rows } = await engine.query(
    `SELECT count(*), count(DISTINCT ${lineOf(others)}) FROM ${numbered(table)} WHERE ${hasPlace(x)}`,
  );
  const [placed, groupCount] = rows[0].map(Number);

  const line = lineOf(others.map((_, index) => `k${index + 1}`));
  const stretches = Math.floor(maxPoints / 2 / Math.max(1, Math.min(groupCount, seriesCount)));
  const along = isOrdered(keys[0]) ? "k0, id" : "id";
  const lined = `SELECT *, ${line} AS line FROM ${source} WHERE ${hasPlace("k0")}`;
  const fullest = `SELECT *, count(*) OVER (PARTITION BY line) AS size,
    max(${peak}) OVER (PARTITION BY line) AS top FROM (${lined})`;
  const kept =
    groupCount <= seriesCount
      ? lined
      : `SELECT * FROM (${fullest})
         QUALIFY dense_rank() OVER (ORDER BY size DESC, top DESC, line) <= ${seriesCount}`;
  const rank = (direction: string): string =>
    `row_number() OVER (PARTITION BY line, stretch ORDER BY ${peak} ${direction}, id) = 1`;
  const counted = `SELECT *, count(*) OVER () AS total FROM (${kept})`;
  const thinned =
    kind === "points"
      ? `${counted} ORDER BY hash(id) LIMIT ${maxPoints}`
      : `SELECT * EXCLUDE (total), total FROM (
           SELECT *, ntile(${stretches}) OVER (PARTITION BY line ORDER BY ${along}) AS stretch
           FROM (${counted})
         ) QUALIFY total <= ${maxPoints} OR ${rank("DESC")} OR ${rank("ASC")}`;
  const sql = `SELECT * EXCLUDE (line) FROM (${thinned}) ORDER BY ${along}`;
  return { sql, groupCount, unplaced: table.rowCount - placed };
}
