import {
  axisTitleText,
  timeAxis,
  toPixel,
  valueAxis,
  type Axis,
} from "../../../results/figure/axis.ts";
import { fitText, textWidth } from "../../../results/figure/text-width.ts";
import { groupName } from "../../../results/group-name.ts";
import { isNumeric, isTemporal } from "../../../values/columns.ts";
import { epochMilliseconds } from "../../../values/format/date.ts";
import { isLabel } from "../../../values/format/value.ts";
import type { Value } from "../../../values/rows.ts";
import { valueJson } from "../../../values/value-text.ts";
import { seriesColor, xAxisHeight, yAxisWidth } from "../../charts/chart-style.ts";
import { bandsOf, type Band } from "./bands.ts";
import { leadOf, type ChartData, type ChartRow } from "./chart-data.ts";
import type { RowPlot } from "./row-plot.ts";

export interface PlotPoint extends ChartRow {
  /** Which line it is on, when further keys make several. */
  group: number;
  /** Places on the axes. */
  x: number;
  y: (number | null)[];
}

/** One line, or one set of points: a measure of a group. */
export interface Trace {
  group: number;
  measure: number;
  color: string;
}

/** Bands, lines or points laid out for a width. */
export interface SeriesPlot extends Pick<RowPlot, "kind" | "width" | "height" | "inset"> {
  /** From left to right. */
  points: PlotPoint[];
  groups: string[];
  traces: Trace[];
  bands: Band[];
  x: Axis;
  y: Axis;
  xTitle: string;
  yTitle: string;
}

const height = 300;

/** The lines that the keys after the first make, in order, and the line of each row. */
export function groupsOf({ keys, rows }: ChartData): { names: string[]; indexes: number[] } {
  const identities = rows.map((row) => valueJson(row.keys.slice(1)));
  const byIdentity = new Map(rows.map((row, index) => [identities[index], row.keys.slice(1)]));
  const groups = [...byIdentity]
    .map(([identity, values]) => ({ identity, values, name: groupName(keys.slice(1), values) }))
    .sort(
      (a, b) =>
        byNumber(a.values[0], b.values[0]) || a.name.localeCompare(b.name, "en", { numeric: true }),
    );
  return {
    names: groups.map(({ name }) => name),
    indexes: identities.map((identity) => groups.findIndex((g) => g.identity === identity)),
  };
}

/** A name's order knows nothing of signs and decimals. It is 0 unless both are numbers. */
function byNumber(a: Value, b: Value): number {
  return typeof a === "number" && typeof b === "number" ? a - b : 0;
}

/** The x axis and each row's value on it. Text is spaced evenly, in the order of the result. */
function xAxisOf({ kind, keys, rows }: ChartData, room: number): { axis: Axis; xs: number[] } {
  const [key] = keys;
  const tickCount = Math.max(2, Math.floor(room / 115));
  if (isTemporal(key)) {
    const xs = rows.map((row) => epochMilliseconds(String(row.keys[0])));
    return { axis: timeAxis(xs, tickCount), xs };
  }
  if (isNumeric(key)) {
    const xs = rows.map((row) => Number(row.keys[0]));
    const look = { whole: xs.every(Number.isInteger), grouped: !isLabel(key) };
    return { axis: valueAxis(xs, { tickCount, tight: kind !== "points", ...look }), xs };
  }
  const names = rows.map((row) => groupName([key], row.keys));
  const distinct = [...new Set(names)];
  const places = new Map(distinct.map((name, index) => [name, index]));
  const needed = Math.min(140, Math.max(0, ...distinct.map(textWidth))) + 14;
  const step = Math.max(1, Math.ceil((needed * distinct.length) / room));
  const axis: Axis = {
    domain: [-0.5, Math.max(1, distinct.length) - 0.5],
    ticks: [...distinct.keys()].filter((index) => index % step === step >> 1),
    label: (tick) => fitText(distinct[tick] ?? "", 140),
    place: (value) => value,
  };
  return { axis, xs: names.map((name) => places.get(name)!) };
}

export function seriesPlot(data: ChartData, width: number, log: boolean, focus = 0): SeriesPlot {
  const { kind, rows, measures } = data;
  const { names, indexes } = groupsOf(data);
  const lead = leadOf(data);
  const drawn = rows
    .flatMap((row, i) => (kind !== "bands" || indexes[i] === focus ? row.values : row.values[lead]))
    .filter((value) => value !== null);
  const y = valueAxis(drawn, { log, whole: drawn.every(Number.isInteger), tickCount: 5 });
  const left = yAxisWidth(y);
  const { axis: x, xs } = xAxisOf(data, width - left - 30);
  const right = Math.ceil(Math.max(12, textWidth(x.label(x.ticks.at(-1) ?? 0)) / 2 + 2));

  const points = rows.map((row, index): PlotPoint => {
    const places = row.values.map((value) => (value === null ? null : y.place(value)));
    return { ...row, group: indexes[index], x: x.place(xs[index]), y: places };
  });
  const traced = kind === "bands" ? [lead] : [...measures.keys()];
  const traces = names.flatMap((_, group) => traced.map((measure) => ({ group, measure })));
  return {
    kind,
    points: points.sort((a, b) => a.x - b.x),
    groups: names,
    traces: traces.map((trace, index) => ({ ...trace, color: seriesColor(index) })),
    bands: kind === "bands" ? bandsOf(data) : [],
    x,
    y,
    xTitle: fitText(data.keys[0].name, width - left - right),
    yTitle: fitText(axisTitleText(data.quantity, y, data.unit), height - xAxisHeight),
    width,
    height,
    inset: { top: 10, right, bottom: xAxisHeight, left },
  };
}

export function pixelX({ x, inset, width }: SeriesPlot, place: number): number {
  return toPixel(x, place, inset.left, width - inset.right);
}

export function pixelY({ y, inset, height }: SeriesPlot, place: number): number {
  return toPixel(y, place, height - inset.bottom, inset.top);
}

/** The point that a click means: on a line, the nearest across and then the nearest up or down. */
export function pointNear(plot: SeriesPlot, left: number, top: number): PlotPoint | undefined {
  const { measure } = plot.traces[0] ?? {};
  const distance = ({ x, y }: PlotPoint): number =>
    Math.hypot(
      (pixelX(plot, x) - left) * (plot.kind === "points" ? 1 : 1000),
      y[measure] === null ? plot.height : pixelY(plot, y[measure]) - top,
    );
  return plot.points.toSorted((a, b) => distance(a) - distance(b))[0];
}

/** The point that an arrow key leads to: along the line, or across to the next one. */
export function pointAfter(
  { points, groups }: SeriesPlot,
  from: PlotPoint | undefined,
  key: string,
): PlotPoint | undefined {
  const line = points.filter(({ group }) => group === (from?.group ?? 0));
  const at = from ? line.indexOf(from) : -1;
  const across = (step: number): PlotPoint | undefined => {
    if (!from) return line[0];
    const next = (from.group + step + groups.length) % groups.length;
    const gap = ({ x }: PlotPoint): number => Math.abs(x - from.x);
    return points.filter(({ group }) => group === next).sort((a, b) => gap(a) - gap(b))[0];
  };
  if (key === "ArrowUp" || key === "ArrowDown") return across(key === "ArrowUp" ? -1 : 1);
  const index = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: line.length }[key];
  return index === undefined ? undefined : line[Math.max(0, Math.min(line.length - 1, index))];
}
