/** For charts along an x axis: the axes, each row's place on them, the legend and the tooltips. */
import { isNumeric, isTemporal } from "../../values/columns.ts";
import { epochMilliseconds } from "../../values/format/date.ts";
import { isLabel } from "../../values/format/value.ts";
import { type Axis, labelAxis, timeAxis, valueAxis } from "../figure/axis.ts";
import { seriesColor } from "../figure/colors.ts";
import type { Figure, LegendItem, Mark, Point, Stop, Tooltip } from "../figure/figure.ts";
import { dotsMark, linesMark, pointerDot } from "../figure/marks.ts";
import { leftAxisWidth, xyPlot } from "../figure/plot.ts";
import { fitText, widestText } from "../figure/text-width.ts";
import { groupName, nameWithZone } from "../group-name.ts";
import { colorLegend, linesOf, measureLegend, noteOf } from "./caption.ts";
import type { ChartRow, ChartView } from "./chart-kind.ts";
import type { SeriesData } from "./series-rows.ts";

/** One measure of one series from left to right, with a gap wherever it is NULL. */
export type SeriesLine = (Point | undefined)[];

interface SeriesDesign {
  legend: LegendItem[];
  /** Sentences for the note. */
  remarks?: string[];
  /** The measures that are drawn in a colour of their own for each series. By default, all. */
  colored?: number[];
  /** What the y axis must hold. By default, every value. */
  values?: (number | null)[];
  /** Points that are not joined get room at both ends of the x axis, and are picked by distance. */
  scattered?: boolean;
  /** `traces` are the coloured ones, in the order of their colours. */
  marks(traces: SeriesLine[], traceOf: (series: number, measure: number) => SeriesLine): Mark[];
}

const height = 300;

export function seriesFigure(data: SeriesData, view: ChartView, design: SeriesDesign): Figure {
  const { keys, rows, measures, seriesNames } = data;
  const { title, width, log } = view;
  const { legend, colored = [...measures.keys()], scattered = false } = design;
  const values = (design.values ?? rows.flatMap((row) => row.values)).filter((v) => v !== null);
  const y = valueAxis(values, { log, whole: values.every(Number.isInteger), tickCount: 5 });
  const { x, xs } = xAxisOf(data, width - leftAxisWidth(y) - 30, !scattered);
  const titles = {
    xTitle: nameWithZone(keys[0]),
    xUnit: keys[0].unit,
    yTitle: data.quantity,
    unit: data.unit,
  };
  const plot = xyPlot({ width, height, x, y, ...titles, xGrid: false });

  const placed = rows.map((row, index) => ({ row, at: xs[index] })).sort((a, b) => a.at - b.at);
  const pointOf = ({ row, at }: (typeof placed)[number], measure: number): Point | undefined =>
    row.values[measure] === null ? undefined : plot.point(at, row.values[measure]);
  const traceOf = (series: number, measure: number): SeriesLine =>
    placed.filter(({ row }) => row.series === series).map((each) => pointOf(each, measure));
  const traces = seriesNames.flatMap((_, series) => colored.map((m) => traceOf(series, m)));

  const tooltipOf = tooltipsOf(data, xs);
  const stops = placed.map((each): Stop => {
    const { id, series } = each.row;
    const points = colored.map((measure) => pointOf(each, measure));
    const dots = points.flatMap((point, i) => (point ? pointerDot(point, seriesColor(i)) : []));
    const highlight = seriesNames.length === 1 ? dots : [];
    const [x] = plot.point(each.at, 0);
    return { id, series, x, y: points[0]?.[1], ...tooltipOf(each.row, each.at), highlight };
  });
  return {
    title,
    legend,
    note: noteOf(data, design.remarks),
    ...plot.layout,
    ...(rows.length === 0 && { height: 0, axes: [] }),
    description: title,
    marks: design.marks(traces, traceOf),
    stops,
    stopsBy: scattered ? "distance" : "x",
  };
}

/** The x axis and each row's value on it. Text is spaced evenly, in the order of the result. */
function xAxisOf(
  { keys: [key], rows }: SeriesData,
  room: number,
  tight: boolean,
): { x: Axis; xs: number[] } {
  const tickCount = Math.max(2, Math.floor(room / 115));
  if (isTemporal(key)) {
    const xs = rows.map((row) => epochMilliseconds(String(row.keys[0])));
    return { x: timeAxis(xs, tickCount, key.zone), xs };
  }
  if (isNumeric(key)) {
    const xs = rows.map((row) => Number(row.keys[0]));
    const look = { whole: xs.every(Number.isInteger), grouped: !isLabel(key) };
    return { x: valueAxis(xs, { tickCount, tight, ...look }), xs };
  }
  const names = rows.map((row) => groupName([key], row.keys));
  const distinct = [...new Set(names)];
  const places = new Map(distinct.map((name, index) => [name, index]));
  const needed = Math.min(140, widestText(distinct)) + 14;
  const step = Math.max(1, Math.ceil((needed * distinct.length) / room));
  const labels = distinct.map((name) => fitText(name, 140));
  return { x: labelAxis(labels, step), xs: names.map((name) => places.get(name)!) };
}

/** One row's numbers or, where there are series, those of each series at the row's x. */
function tooltipsOf(data: SeriesData, xs: number[]): (row: ChartRow, x: number) => Tooltip {
  const { keys, rows, measures, seriesNames } = data;
  const titleOf = (row: ChartRow): string => `${keys[0].name} ${groupName([keys[0]], row.keys)}`;
  if (keys.length === 1) return (row) => ({ title: titleOf(row), lines: linesOf(data, row) });

  const linesAt = new Map(xs.map((x): [number, Tooltip["lines"]] => [x, []]));
  for (const [index, row] of rows.entries()) {
    const { series = 0 } = row;
    const numbers = linesOf(data, row).map(({ value }) => value);
    linesAt.get(xs[index])![series] ??= {
      label: seriesNames[series],
      value: numbers.join(" / ").replaceAll("/ ≈", "/"),
      look: { shape: "dot", color: seriesColor(series) },
    };
  }
  const labels = measures.map(({ label }) => label).join(" / ");
  return (row, x) => ({
    title: `${titleOf(row)}: ${labels}`,
    lines: linesAt.get(x)!.filter(Boolean),
  });
}

/** The series in their colours or, where the keys make none, the measures. */
export function seriesLegend(data: SeriesData, shape: LegendItem["shape"]): LegendItem[] {
  return data.keys.length > 1 ? colorLegend(data.seriesNames, shape) : measureLegend(data, shape);
}

/** The stretches between the gaps of a list. */
export function runsOf<Item>(items: (Item | undefined)[]): Item[][] {
  const runs: Item[][] = [[]];
  for (const item of items) {
    if (item === undefined) runs.push([]);
    else runs.at(-1)!.push(item);
  }
  return runs.filter((run) => run.length > 0);
}

/** A line with no more points than this shows each of them. */
const fewPoints = 40;

/** A line for each trace. A long one has dots only where a point has no neighbour to be joined to. */
export function lineMarks(traces: SeriesLine[]): Mark[] {
  return traces.flatMap((trace, index): Mark[] => {
    const [runs, color] = [runsOf(trace), seriesColor(index)];
    const dotted = runs.filter((run) => trace.length <= fewPoints || run.length === 1);
    return [
      linesMark(runs, { stroke: color, strokeWidth: 1.75 }),
      dotsMark(dotted.flat(), 2.5, { fill: color }),
    ];
  });
}
