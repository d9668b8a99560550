import { axisTitleText, valueAxis, type Axis } from "../../../results/figure/axis.ts";
import { fitText, textWidth } from "../../../results/figure/text-width.ts";
import { groupName } from "../../../results/group-name.ts";
import { columnNumberFormat } from "../../../values/format/number.ts";
import { xAxisHeight } from "../../charts/chart-style.ts";
import { bandsOf, type Band } from "./bands.ts";
import { leadOf, type ChartData, type ChartRow } from "./chart-data.ts";

export interface PlotRow extends ChartRow {
  name: string;
  /** The name, shortened to fit. */
  label: string;
  /** For bars: each value as it is written beside its bar. */
  texts: string[];
}

/** Intervals or bars laid out for a width: a row for each group, over one axis. */
export interface RowPlot {
  kind: ChartData["kind"];
  rows: PlotRow[];
  axis: Axis;
  axisTitle: string;
  keyTitle: string;
  lead: number;
  bands: Band[];
  rowHeight: number;
  width: number;
  height: number;
  /** From the chart's edges to the area that the axis spans. */
  inset: { top: number; right: number; bottom: number; left: number };
}

export const labelGap = 12;
export const barPitch = 13;

export function rowPlot(data: ChartData, width: number, log: boolean): RowPlot {
  const { kind, keys, measures } = data;
  const isBars = kind === "bars";
  const room = Math.min(280, width * 0.32);
  const values = data.rows.flatMap((row) => row.values).filter((value) => value !== null);
  const formats = measures.map((_, index) =>
    columnNumberFormat(data.rows.flatMap((row) => row.values[index] ?? [])),
  );
  const rows = data.rows.map((row): PlotRow => {
    const unnamed = data.total > 1 ? `row ${row.id + 1}` : "all rows";
    const name = keys.length > 0 ? groupName(keys, row.keys) : unnamed;
    const texts = row.values.map((value, i) => (value === null ? "NULL" : formats[i](value)));
    return { ...row, name, label: fitText(name, room), texts };
  });
  const keyTitle = fitText(keys.map(({ name }) => name).join(" · "), room);
  const widest = (texts: string[]): number => Math.ceil(Math.max(0, ...texts.map(textWidth)));
  const left = widest([keyTitle, ...rows.map(({ label }) => label)]) + labelGap + 8;

  const tickCount = Math.max(2, Math.min(8, Math.floor((width - left) / 110)));
  const whole = isBars && values.every(Number.isInteger);
  // A bar that ended at the start of a log axis would have no length.
  const least = isBars && log ? values.filter((value) => value > 0).map((value) => value / 2) : [];
  const held = values.every((value) => value > 0) ? [...values, ...least] : values;
  const axis = valueAxis(held, { log, zero: isBars, whole, tickCount });
  const lastTick = textWidth(axis.label(axis.ticks.at(-1) ?? 0)) / 2;
  const right = Math.ceil(
    Math.max(12, lastTick, isBars ? widest(rows.flatMap((r) => r.texts)) : 0),
  );

  const inset = { top: keys.length > 0 ? 20 : 4, right: right + 8, bottom: xAxisHeight, left };
  const roomy = rows.length <= 8 ? 30 : rows.length <= 30 ? 22 : 19;
  const rowHeight = isBars ? Math.max(roomy, measures.length * barPitch + 6) : roomy;
  return {
    kind,
    rows,
    axis,
    axisTitle: fitText(axisTitleText(data.quantity, axis, data.unit), width - left - right),
    keyTitle,
    lead: leadOf(data),
    bands: isBars ? [] : bandsOf(data),
    rowHeight,
    width,
    height: inset.top + rows.length * rowHeight + inset.bottom,
    inset,
  };
}
