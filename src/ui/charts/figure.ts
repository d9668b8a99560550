import type { ReactNode } from "react";
import { type Axis, toPixel } from "../../results/figure/axis.ts";
import type { TooltipLine } from "./chart-tooltip.tsx";
import type { LegendItem } from "./swatch.tsx";

/** Values to pixels. */
export interface Scales {
  x(value: number): number;
  y(value: number): number;
}

/** A place that the pointer or the arrow keys can pick. */
export interface Stop {
  x: number;
  y: number;
  describe(): { title: string; lines: TooltipLine[] };
}

/** A whole chart as data and a drawing function, which the app and a report frame each in their way. */
export interface Figure {
  title: string;
  legend: LegendItem[];
  note: string;
  height: number;
  x(width: number): Axis;
  y: Axis;
  xLabel: string;
  yLabel: string;
  /** In ascending order of x. */
  stops: Stop[];
  draw(scales: Scales): ReactNode;
}

export function scalesOf(
  x: Axis,
  y: Axis,
  area: { x: number; y: number; width: number; height: number },
): Scales {
  return {
    x: (value) => toPixel(x, x.place(value), area.x, area.x + area.width),
    y: (value) => toPixel(y, y.place(value), area.y + area.height, area.y),
  };
}

/** A path through points. */
export function linePath(points: [number, number][]): string {
  return points.map(([x, y], i) => `${i === 0 ? "M" : "L"}${x} ${y}`).join("");
}

/** A path that draws a dot at each point when it is stroked with round caps. */
export function dotsPath(points: [number, number][]): string {
  return points.map(([x, y]) => `M${x} ${y}h0`).join("");
}
