/** Places axes in pixels, with room for their labels. */
import { type Axis, axisTitleText, toPixel } from "./axis.ts";
import type { Box, Layout, PlacedAxis, Point, Stop, Tooltip } from "./figure.ts";
import { pointerDot } from "./marks.ts";
import { fitText, textWidth, widestText } from "./text-width.ts";

/** A layout, with the way from values to its pixels. */
export interface Plot {
  layout: Layout;
  point(x: number, y: number): Point;
}

export interface PlotOptions {
  width: number;
  height: number;
  x: Axis;
  y: Axis;
  xTitle: string;
  yTitle?: string;
  /** Of the y axis. */
  unit?: string;
  xUnit?: string;
  xGrid?: boolean;
  /** Room above the area, for labels. */
  headroom?: number;
}

/** The room under an area for the ticks and title of its axis. */
export const bottomAxisHeight = 44;

export function leftAxisWidth(axis: Axis, hasTitle: boolean = true): number {
  return widestText(axis.ticks.map(axis.label)) + (hasTitle ? 32 : 16);
}

/** How far the last label of a bottom axis may reach past its area. */
export function lastLabelOverhang(axis: Axis): number {
  return Math.ceil(textWidth(axis.label(axis.ticks.at(-1) ?? 0)) / 2);
}

/** One area, with an axis at its bottom and one at its left. */
export function xyPlot(options: PlotOptions): Plot {
  const { width, height, x, y, xTitle, yTitle, unit, xGrid = true } = options;
  const [top, left] = [10 + (options.headroom ?? 0), leftAxisWidth(y, yTitle !== undefined)];
  const right = Math.max(20, lastLabelOverhang(x) + 2);
  const area = {
    x: left,
    y: top,
    width: width - left - right,
    height: height - top - bottomAxisHeight,
  };
  const axes = [
    { ...placeAxis(y, "left", area, yTitle ?? "", unit), edge: xGrid },
    { ...placeAxis(x, "bottom", area, xTitle, options.xUnit), grid: xGrid },
  ];
  const description = yTitle ? `${yTitle} against ${xTitle}` : xTitle;
  const [toX, toY] = [scaleOf(x, "bottom", area), scaleOf(y, "left", area)];
  return { layout: { width, height, area, axes, description }, point: (a, b) => [toX(a), toY(b)] };
}

type Side = PlacedAxis["side"];

function endsOf(side: Side, { x, y, width, height }: Box): [number, number] {
  return side === "bottom" ? [x, x + width] : [y + height, y];
}

/** From a value to its pixel, along one side of an area. */
export function scaleOf(axis: Axis, side: Side, area: Box): (value: number) => number {
  const [from, to] = endsOf(side, area);
  return (value) => toPixel(axis, axis.place(value), from, to);
}

export function placeAxis(
  axis: Axis,
  side: Side,
  area: Box,
  title: string,
  unit?: string,
): PlacedAxis {
  const [from, to] = endsOf(side, area);
  const ticks = axis.ticks.map((tick) => ({
    at: toPixel(axis, tick, from, to),
    label: axis.label(tick),
  }));
  const crossesZero = axis.domain[0] < 0 && axis.label(0) === "0";
  return {
    side,
    area,
    title: fitText(axisTitleText(title, axis, unit), Math.abs(to - from) + 10),
    ticks,
    grid: true,
    edge: true,
    zero: crossesZero ? toPixel(axis, 0, from, to) : undefined,
  };
}

/** A stop that gets a dot while its tooltip shows. */
export function stopAt([x, y]: Point, title: string, lines: Tooltip["lines"]): Stop {
  return { x, y, title, lines, highlight: [pointerDot([x, y])] };
}
