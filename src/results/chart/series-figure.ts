/** For charts along an x axis: the axes, each row's place on them, the legend and the tooltips. */
import { isNumeric, isTemporal } from "../../values/columns.ts";
import { epochMilliseconds } from "../../values/format/date.ts";
import { isLabel } from "../../values/format/value.ts";
import { type Axis, labelAxis, timeAxis, valueAxis } from "../figure/axis.ts";
import { seriesColor } from "../figure/colors.ts";
import type { Figure, LegendItem, Mark, Point, Stop, Tooltip } from "../figure/figure.ts";
import { dotsMark, linesMark, pointerDot } from "../figure/marks.ts";
import { type Panel, panelPlots, tickCountFor } from "../figure/panels.ts";
import { fitText, widestText } from "../figure/text-width.ts";
import { groupName, nameWithZone } from "../group-name.ts";
import { bucketEnd } from "./buckets.ts";
import {
  colorOfSeries,
  emptyNote,
  legendOfSeries,
  linesOf,
  measureLegend,
  noteOf,
  panelNames,
} from "./caption.ts";
import type { ChartRow, ChartView } from "./chart-kind.ts";
import { valuesOf } from "./chart-rows.ts";
import { longestStep } from "./line-gaps.ts";
import {
  headroomFor,
  levelRuleMarks,
  markerRules,
  thresholdRules,
  uprightRuleMarks,
} from "./rules.ts";
import type { SeriesData } from "./series-rows.ts";

/** One measure of one series from left to right, with a gap wherever it is NULL or has no rows. */
export type SeriesLine = (Point | undefined)[];

/** A measure of a series in its colour. */
export interface Trace {
  color: string;
  line: SeriesLine;
  /** The points that the line passes over, as a higher one has the same x. */
  others: Point[];
}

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
  /** `traces` are the coloured ones. */
  marks(traces: Trace[], traceOf: (series: number, measure: number) => Trace): Mark[];
}

/** A row with its value on the x axis. */
interface Placed {
  row: ChartRow;
  at: number;
}

export function seriesFigure(data: SeriesData, view: ChartView, design: SeriesDesign): Figure {
  const { keys, rows, measures, series } = data;
  const { title, width, log } = view;
  const { legend, colored = [...measures.keys()], scattered = false } = design;
  const thresholds = thresholdRules(data);
  const values = [...(design.values ?? valuesOf(rows)), ...thresholds.map(({ at }) => at)].filter(
    (value) => value !== null,
  );
  const whole = values.every(Number.isInteger);
  const { x, xs } = xAxisOf(data, !scattered);
  const markers = markerRules(data, view, xs);
  const plots = panelPlots({
    width,
    x,
    y: (length) => valueAxis(values, { log, whole, tickCount: Math.round(length / 45) }),
    ...{ xTitle: nameWithZone(keys[0]), xUnit: keys[0].unit, xGrid: false },
    ...{ yTitle: data.quantity, unit: data.unit },
    headroom: headroomFor(markers.rules),
    names: panelNames(series),
  });
  const panelOf = (index = 0): Panel => plots.panels[series.inPanels ? index : 0];

  const placed = rows.map((row, index) => ({ row, at: xs[index] })).sort((a, b) => a.at - b.at);
  const pointOf = ({ row, at }: Placed, measure: number): Point | undefined =>
    row.values[measure] === null ? undefined : panelOf(row.series).point(at, row.values[measure]);
  const lines = series.shown.map((_, index) => {
    const own = placed.filter(({ row }) => row.series === index);
    return joined(
      data,
      own,
      longestStep(
        data,
        own.map(({ at }) => at),
        xs,
      ),
    );
  });
  const traceOf = (index: number, measure: number): Trace => ({
    color: keys.length > 1 ? colorOfSeries(series, index) : seriesColor(colored.indexOf(measure)),
    line: lines[index].line.map((each) => each && pointOf(each, measure)),
    others: lines[index].others.flatMap((each) => [pointOf(each, measure)]).filter((it) => !!it),
  });
  const traces = series.shown.flatMap((_, index) => colored.map((m) => traceOf(index, m)));
  const remarks = [...(design.remarks ?? []), ...markers.remarks];
  if (!scattered && lines.some(({ others }) => others.length > 0)) {
    remarks.push(
      `Where rows share their ${keys[0].name}, the line joins the highest. Add a key to tell them apart.`,
    );
  }

  const tooltipOf = tooltipsOf(data, xs);
  const isTime = isTemporal(keys[0]);
  const stops = placed.map((each): Stop => {
    const { row, at } = each;
    const points = colored.map((measure) => pointOf(each, measure));
    const dots = points.flatMap((point, i) => (point ? pointerDot(point, seriesColor(i)) : []));
    const highlight = series.shown.length === 1 || series.inPanels ? dots : [];
    const [x] = panelOf(row.series).point(at, 0);
    const span = isTime && { span: { from: at, to: bucketEnd(at, keys[0], data.bucket) } };
    const place = { x, y: points[0]?.[1], ...span };
    return { id: row.id, series: row.series, ...place, ...tooltipOf(row, at), highlight };
  });
  const ruleMarks = plots.panels.flatMap(({ area, point }) => [
    ...uprightRuleMarks(markers.rules, area, (at) => point(at, 0)[0]),
    ...levelRuleMarks(thresholds, area, (at) => point(0, at)[1]),
  ]);
  return {
    title,
    legend,
    note: rows.length > 0 ? noteOf(data, remarks) : emptyNote(data),
    ...plots.layout,
    ...(rows.length === 0 && { height: 0, axes: [] }),
    description: title,
    marks: rows.length > 0 ? [...plots.marks, ...design.marks(traces, traceOf), ...ruleMarks] : [],
    stops,
    stopsBy: scattered ? "distance" : "x",
    ...(isTime && { brush: "x" }),
  };
}

/** A series' rows in order: the highest at each x, with a gap wherever the next is too far on. */
function joined(
  { arePercentiles }: SeriesData,
  placed: Placed[],
  longest: number,
): { line: (Placed | undefined)[]; others: Placed[] } {
  const peakOf = ({ row }: Placed): number => row.values.at(arePercentiles ? -1 : 0) ?? -Infinity;
  const [line, others]: [(Placed | undefined)[], Placed[]] = [[], []];
  for (const each of [...placed].sort((a, b) => a.at - b.at || peakOf(b) - peakOf(a))) {
    const gap = each.at - (line.at(-1)?.at ?? NaN);
    if (gap > longest) line.push(undefined);
    (gap === 0 ? others : line).push(each);
  }
  return { line, others };
}

/** The x axis and each row's value on it. Text is spaced evenly, in the order of the result. */
function xAxisOf(
  { keys: [key], rows }: SeriesData,
  tight: boolean,
): { x: (room: number) => Axis; xs: number[] } {
  if (isTemporal(key)) {
    const xs = rows.map((row) => epochMilliseconds(String(row.keys[0])));
    return { x: (room) => timeAxis(xs, tickCountFor(room), key.zone), xs };
  }
  if (isNumeric(key)) {
    const xs = rows.map((row) => Number(row.keys[0]));
    const look = { whole: xs.every(Number.isInteger), grouped: !isLabel(key) };
    return { x: (room) => valueAxis(xs, { tickCount: tickCountFor(room), tight, ...look }), xs };
  }
  const names = rows.map((row) => groupName([key], row.keys));
  const distinct = [...new Set(names)];
  const places = new Map(distinct.map((name, index) => [name, index]));
  const needed = (Math.min(140, widestText(distinct)) + 14) * distinct.length;
  const labels = distinct.map((name) => fitText(name, 140));
  return {
    x: (room) => labelAxis(labels, Math.max(1, Math.ceil(needed / room))),
    xs: names.map((name) => places.get(name)!),
  };
}

/** One row's numbers or, where there are series, those of each series at the row's x. */
function tooltipsOf(data: SeriesData, xs: number[]): (row: ChartRow, x: number) => Tooltip {
  const { keys, rows, measures, series: choice } = data;
  const titleOf = (row: ChartRow): string => `${keys[0].name} ${groupName([keys[0]], row.keys)}`;
  if (keys.length === 1) return (row) => ({ title: titleOf(row), lines: linesOf(data, row) });
  if (choice.inPanels)
    return (row) => ({ title: groupName(keys, row.keys), lines: linesOf(data, row) });

  const linesAt = new Map(xs.map((x): [number, Tooltip["lines"]] => [x, []]));
  for (const [index, row] of rows.entries()) {
    const { series = 0 } = row;
    const numbers = linesOf(data, row).map(({ value }) => value);
    linesAt.get(xs[index])![series] ??= {
      label: choice.shown[series].name,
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
  return data.keys.length > 1 ? legendOfSeries(data.series, shape) : measureLegend(data, shape);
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
export function lineMarks(traces: Trace[]): Mark[] {
  return traces.flatMap(({ color, line, others }): Mark[] => {
    const runs = runsOf(line);
    const dotted = runs.filter((run) => line.length <= fewPoints || run.length === 1);
    return [
      linesMark(runs, { stroke: color, strokeWidth: 1.75 }),
      dotsMark(dotted.flat(), 2.5, { fill: color }),
      dotsMark(others, 2, { fill: color, opacity: 0.5 }),
    ];
  });
}
