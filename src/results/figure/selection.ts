/** What a click, a drag or the keys select in a figure. It outlasts a change of the figure's width. */
import { clamp } from "../../values/clamp.ts";
import { colors } from "./colors.ts";
import type { Box, Figure, Mark, Point, Span, Stop } from "./figure.ts";
import { boxBetween, cornersOf } from "./marks.ts";
import { areaOf, panelNear, pickedMarks } from "./stops.ts";

export interface Selection extends Span {
  /** The one row of the result that is meant. */
  id?: number;
  /** Absent if all are meant. */
  series?: number;
}

export function selectionOf({ id, series, span }: Stop): Selection {
  return id === undefined ? { series, ...span } : { id, series };
}

/** Where both directions select, a level drag means a range of x alone. */
function isAlongX({ brush }: Figure, start: Point, end: Point): boolean {
  const { width, height } = boxBetween(start, end);
  return brush === "x" || (height < 8 && width > 2 * height);
}

/** The part of one area that lies between the two ends of a drag. */
export function brushBox(figure: Figure, start: Point, end: Point): Box {
  const area = areaOf(figure, panelNear(figure, start));
  const inside = ([x, y]: Point): Point => [
    clamp(x, area.x, area.x + area.width),
    clamp(y, area.y, area.y + area.height),
  ];
  const box = boxBetween(inside(start), inside(end));
  return isAlongX(figure, start, end) ? { ...box, y: area.y, height: area.height } : box;
}

/** All that the stops between two points stand for, or nothing if there are none. */
export function selectionBetween(figure: Figure, start: Point, end: Point): Selection | undefined {
  const series = panelNear(figure, start);
  const brush = brushBox(figure, start, end);
  const stops = figure.stops.filter((stop) => {
    const { x, y, width, height } = stop.box ?? { x: stop.x, y: brush.y, width: 0, height: 0 };
    const meetsX = x <= brush.x + brush.width && x + width >= brush.x;
    const meetsY = y <= brush.y + brush.height && y + height >= brush.y;
    return meetsX && meetsY && (series ?? stop.series) === stop.series;
  });
  if (stops.length === 0) return undefined;
  const { from, to, low, high } = spanOfAll(stops);
  const isTimeAlone = from !== undefined && isAlongX(figure, start, end);
  return isTimeAlone ? { from, to } : { series, from, to, low, high };
}

function spanOfAll(stops: Stop[]): Span {
  const bound = (name: keyof Span, pick: (a: number, b: number) => number): number | undefined => {
    const values = stops.flatMap(({ span }) => span?.[name] ?? []);
    return values.length > 0 ? values.reduce((a, b) => pick(a, b)) : undefined;
  };
  return {
    ...{ from: bound("from", Math.min), to: bound("to", Math.max) },
    ...{ low: bound("low", Math.min), high: bound("high", Math.max) },
  };
}

export function brushMark(box: Box): Mark {
  return {
    shape: "rect",
    ...box,
    fill: colors.text,
    fillOpacity: 0.1,
    stroke: colors.text,
    strokeWidth: 1.5,
  };
}

/** A frame around the selected cells or bars, or the mark of the selected point. */
export function selectionMarks(figure: Figure, selection: Selection): Mark[] {
  const {
    id,
    series,
    from = -Infinity,
    to = Infinity,
    low = -Infinity,
    high = Infinity,
  } = selection;
  const stops = figure.stops.filter((stop) => {
    if (id !== undefined || !stop.span) return id !== undefined && stop.id === id;
    const starts = ({ from: time = from, low: value = low }: Span): boolean =>
      time >= from && time < to && value >= low && value < high;
    return (series ?? stop.series) === stop.series && starts(stop.span);
  });
  const corners = stops.flatMap(({ box }) => (box ? cornersOf(box) : []));
  if (corners.length === 0) return stops.slice(0, 1).flatMap((stop) => pickedMarks(figure, stop));
  const corner = (pick: (a: number, b: number) => number): Point =>
    corners.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return [brushMark(boxBetween(corner(Math.min), corner(Math.max)))];
}
