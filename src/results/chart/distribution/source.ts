/** The rows that a distribution is read from, and the series that they fall into. */
import { builtInsOnly } from "../../../engine/engine.ts";
import { readSketch } from "../../../sketch/kinds.ts";
import type { Sketch } from "../../../sketch/sketch.ts";
import { isTemporal } from "../../../values/columns.ts";
import { percentileLabel } from "../../../values/format/number.ts";
import { formatList } from "../../../values/plural.ts";
import type { ColumnInfo } from "../../../values/rows.ts";
import { numberedColumn } from "../../result-sql.ts";
import type { ChartData, ChartRequest, SeriesChoice } from "../chart-kind.ts";
import { zoomedRows } from "../chart-rows.ts";
import { chooseSeries } from "../series-choice.ts";
import { placeSql } from "../time-places.ts";

/** What every chart of a distribution knows. It has no rows of the result, as it draws none. */
export interface DistributionData extends ChartData {
  series: SeriesChoice;
}

export interface DistributionSource {
  data: DistributionData;
  /** A subquery of `series`, the place of the `time` if there is one, and `v`: a number or a sketch. */
  rows: string;
  /** The name of the sketches' kind, if `v` holds sketches. */
  sketch?: string;
}

/** Keys with more values than this are ids, not series. */
const mostSeries = 5000;
const tail = 0.99;

/** `seriesKeys` tell distributions apart. The request's other keys are merged over, and the note says so. */
export async function distributionSource(
  request: ChartRequest,
  seriesKeys: ColumnInfo[],
  axis?: ColumnInfo,
): Promise<DistributionSource> {
  const { engine, table, keys, values, roles } = request;
  const nameOf = ({ name }: ColumnInfo): string => numberedColumn(table, name);
  const [{ name, sketch, unit, quantity }, v] = [values[0], nameOf(values[0])];
  const rows = `(SELECT * FROM ${zoomedRows(request)})`;
  const remarks: string[] = [];

  let used = seriesKeys;
  if (used.length > 0 && table.rowCount > mostSeries) {
    const sql = `SELECT approx_count_distinct(hash(${used.map(nameOf).join(", ")})) FROM ${rows}`;
    if (Number((await engine.query(sql, builtInsOnly)).rows[0][0]) > mostSeries) {
      remarks.push("There are too many series to tell apart.");
      used = [];
    }
  }
  const merged = keys.filter((key) => key !== axis && !used.includes(key)).map(({ name }) => name);
  if (merged.length > 0) remarks.push(`All values of ${formatList(merged)} are taken together.`);

  if (roles?.buckets?.some(({ rolls }) => rolls))
    remarks.push("A value counts once for each rolling window that holds it.");

  // Reading a percentile that the result already has spares opening every sketch.
  const known = roles?.percentiles.at(-1);
  const ofSketch = known ? numberedColumn(table, known.column) : `get_quantile(${v}, ${tail})`;
  const number = `nullif(CAST(${v} AS DOUBLE), 'NaN')`;
  const { series, indexSql, omissions } = await chooseSeries(request, {
    rows: `(SELECT *, ${sketch ? ofSketch : number} AS score FROM ${rows})`,
    keys: used.map((column) => ({ column, name: nameOf(column) })),
    value: "score",
    ...(sketch ? { measure: percentileLabel(known?.q ?? tail) } : { measure: name }),
  });

  const label = sketch ? (quantity ?? roles?.measure ?? name) : name;
  const time = axis && isTemporal(axis) ? placeSql(nameOf(axis)) : "0";
  return {
    data: {
      ...{ measures: [{ label, sql: v }], arePercentiles: false, lead: 0, quantity: label, unit },
      ...{ keys, rows: [], series, omissions: [...remarks, ...omissions] },
      threshold: roles?.threshold,
    },
    rows: `(SELECT * FROM (SELECT ${indexSql} AS series, ${time} AS time, ${v} AS v FROM ${rows})
      WHERE series IS NOT NULL)`,
    sketch,
  };
}

/** The keys that make a histogram's or a CDF's series: all but a long run of times. */
export function overlaidKeys({ keys, roles, table }: ChartRequest): ColumnInfo[] {
  return roles && table.rowCount > 6 ? keys.filter((key) => !isTemporal(key)) : keys;
}

export interface MergedSketch {
  series: number;
  /** What `part` gave, which is null for a row without a time. */
  part: number | null;
  sketch: Sketch;
}

/** Each series' sketches, merged in the workers into one for each value of `part`. */
export async function mergedSketches(
  { engine }: ChartRequest,
  { rows, sketch: kind }: DistributionSource,
  part = "0",
): Promise<MergedSketch[]> {
  const found = await engine.query(
    `SELECT series, part, ${kind}_merge(v) FROM (SELECT *, ${part} AS part FROM ${rows})
     WHERE v IS NOT NULL GROUP BY series, part`,
    builtInsOnly,
  );
  return found.rows
    .map(([series, at, bytes]) => ({
      series: Number(series),
      part: at === null ? null : Number(at),
      sketch: readSketch(bytes as Uint8Array),
    }))
    .filter(({ sketch }) => sketch.count > 0);
}
