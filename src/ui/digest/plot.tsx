import type { ReactNode } from "react";
import { CartesianGrid, ComposedChart, Line, Tooltip, usePlotArea, XAxis, YAxis } from "recharts";
import { type Axis, axisTitleText } from "../charts/axis.ts";
import {
  axisProps,
  gridStyle,
  tooltipStyle,
  xAxisHeight,
  xTitle,
  yAxisWidth,
  yTitle,
} from "../charts/chart-style.ts";
import { ChartTooltip, type TooltipLine } from "../charts/chart-tooltip.tsx";
import { fitText } from "../charts/text-width.ts";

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

interface PlotProps {
  width: number;
  height: number;
  x: Axis;
  y: Axis;
  xLabel: string;
  yLabel?: string;
  /** In ascending order of x. */
  stops?: Stop[];
  children: (scales: Scales) => ReactNode;
}

/** Axes and a tooltip around marks drawn as a few paths: an element each would be slow to redraw. */
export function Plot(props: PlotProps): ReactNode {
  const { width, height, x, y, xLabel, yLabel, stops = [], children } = props;
  const data = stops.map((stop) => ({ x: x.place(stop.x), y: y.place(stop.y) }));
  const yWidth = yAxisWidth(y) - (yLabel ? 0 : 16);
  return (
    <ComposedChart width={width} height={height} data={data} margin={{ top: 8, right: 24 }}>
      <CartesianGrid {...gridStyle} />
      <XAxis
        {...axisProps(x)}
        dataKey="x"
        allowDataOverflow
        height={xAxisHeight}
        label={xTitle(fitText(axisTitleText(xLabel, x), width - yWidth - 24))}
      />
      <YAxis {...axisProps(y)} allowDataOverflow width={yWidth} label={yLabel && yTitle(yLabel)} />
      <Marks x={x} y={y} draw={children} />
      <Line
        dataKey="y"
        stroke="none"
        dot={false}
        activeDot={{ r: 3.5, fill: "var(--text)", stroke: "var(--surface)" }}
        isAnimationActive={false}
      />
      <Tooltip
        {...tooltipStyle}
        content={({ active, activeIndex }) => {
          const stop = active ? stops[Number(activeIndex)] : undefined;
          return stop && <ChartTooltip {...stop.describe()} />;
        }}
      />
    </ComposedChart>
  );
}

function Marks({ x, y, draw }: { x: Axis; y: Axis; draw: PlotProps["children"] }): ReactNode {
  const area = usePlotArea();
  if (!area) return null;
  const share = ({ place, domain: [low, high] }: Axis, value: number): number =>
    (place(value) - low) / (high - low);
  return (
    <g fill="none">
      {draw({
        x: (value) => round(area.x + area.width * share(x, value)),
        y: (value) => round(area.y + area.height * (1 - share(y, value))),
      })}
    </g>
  );
}

function round(pixels: number): number {
  return Math.round(pixels * 10) / 10;
}

/** A path through points. */
export function linePath(points: [number, number][]): string {
  return points.map(([x, y], i) => `${i === 0 ? "M" : "L"}${x} ${y}`).join("");
}

/** A path that draws a dot at each point when it is stroked with round caps. */
export function dotsPath(points: [number, number][]): string {
  return points.map(([x, y]) => `M${x} ${y}h0`).join("");
}
