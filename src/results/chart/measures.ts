/** The numbers that a chart reads from each row. */
import { builtInsOnly } from "../../engine/engine.ts";
import { percentileLabel } from "../../values/format/number.ts";
import type { ColumnInfo } from "../../values/rows.ts";
import { numbered, numberedColumn } from "../result-sql.ts";
import type { ChartRequest, Measure, Measured } from "./chart-kind.ts";
import { holdsQuantiles } from "./columns.ts";

const defaultQuantiles = [0.5, 0.9, 0.99];
const longestList = 9;

/** One measure for each column of values. */
export function numberMeasures({ table, values, roles }: ChartRequest): Measured {
  const measures = values.map(({ name, quantiles, estimate }): Measure => {
    const percentile = roles?.percentiles.find(({ column }) => column === name);
    return {
      label: percentile ? percentileLabel(percentile.q) : name,
      sql: numberedColumn(table, name),
      q: percentile?.q ?? quantiles?.[0],
      estimate,
      fromGroupSketch: percentile !== undefined,
    };
  });
  const quantity = values.map(({ name }) => name).join(", ");
  const unit = shared(values, "unit");
  const areOfTheValue = values.every(
    (column, index) => measures[index].fromGroupSketch || column.quantity === roles?.measure,
  );
  const threshold = areOfTheValue ? roles?.threshold : undefined;
  return { measures, arePercentiles: false, lead: 0, quantity, unit, threshold };
}

/** Percentiles, from a column each or from one column of sketches or lists. */
export async function percentileMeasures(request: ChartRequest): Promise<Measured> {
  const { values, roles } = request;
  const plain = numberMeasures(request);
  const measures = holdsQuantiles(values[0]) ? await unpack(request, values[0]) : plain.measures;
  let lead = (measures.length - 1) >> 1;
  if (measures.every(({ q }) => q !== undefined)) {
    const distances = measures.sort((a, b) => a.q! - b.q!).map(({ q }) => Math.abs(q! - 0.5));
    lead = distances.indexOf(Math.min(...distances));
  }
  const quantity = shared(values, "quantity") ?? roles?.measure ?? plain.quantity;
  return { ...plain, measures, arePercentiles: true, lead, quantity };
}

async function unpack(request: ChartRequest, column: ColumnInfo): Promise<Measure[]> {
  const { engine, table, settings } = request;
  const name = numberedColumn(table, column.name);
  if (column.kind === "sketch") {
    return (settings.quantiles ?? defaultQuantiles).map((q) => {
      return { label: percentileLabel(q), sql: `get_quantile(${name}, ${q})`, q, estimate: true };
    });
  }
  const { rows } = await engine.query(
    `SELECT max(len(${name})) FROM ${numbered(table)}`,
    builtInsOnly,
  );
  const length = Math.max(1, Number(rows[0][0]));
  const known = [settings.quantiles, column.quantiles].find((list) => list?.length === length);
  return Array.from({ length: known ? length : Math.min(length, longestList) }, (_, index) => ({
    label: known ? percentileLabel(known[index]) : `item ${index + 1}`,
    sql: `${name}[${index + 1}]`,
    q: known?.[index],
    estimate: column.estimate,
  }));
}

function shared(columns: ColumnInfo[], field: "unit" | "quantity"): string | undefined {
  const first = columns[0][field];
  return columns.every((column) => column[field] === first) ? first : undefined;
}
