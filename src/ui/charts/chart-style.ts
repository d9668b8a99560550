import type { LabelProps } from "recharts";
import type { Axis } from "../../results/figure/axis.ts";
import { chartFontSize, textWidth } from "../../results/figure/text-width.ts";

export const seriesCount = 6;

export function seriesColor(index: number): string {
  return `var(--series-${(index % seriesCount) + 1})`;
}

export const tickText = { fill: "var(--muted)", fontSize: chartFontSize };
export const titleText = { ...tickText, fill: "var(--text)", fontWeight: 500 };

/** Props for `XAxis` and `YAxis`. */
export const axisStyle = {
  tick: tickText,
  tickLine: false,
  axisLine: { stroke: "var(--line-strong)" },
  tickSize: 0,
  tickMargin: 8,
};

/** Props for `Tooltip`, whose `content` is a `ChartTooltip`. */
export const tooltipStyle = {
  isAnimationActive: false,
  cursor: { stroke: "var(--line-strong)" },
  wrapperStyle: { zIndex: 5, outline: "none" },
};

/** The height of an `XAxis` with its ticks and title. */
export const xAxisHeight = 44;

/** The width of a `YAxis` with its ticks and title. */
export function yAxisWidth(axis: Axis): number {
  return Math.ceil(Math.max(0, ...axis.ticks.map((tick) => textWidth(axis.label(tick))))) + 32;
}

/** The `label` of an `XAxis` of `xAxisHeight`. */
export function xTitle(value: string): LabelProps {
  return { value, position: "insideBottom", offset: 3, ...titleText };
}

/** The `label` of a `YAxis` of `yAxisWidth`. */
export function yTitle(value: string): LabelProps {
  const style = { textAnchor: "middle" } as const;
  return { value, position: "insideLeft", angle: -90, offset: 8, style, ...titleText };
}

interface NumberAxisProps {
  type: "number";
  domain: [number, number];
  ticks: number[];
  interval: 0;
  tickFormatter: (tick: number) => string;
}

/** Props for an `XAxis` or `YAxis` whose data went through `axis.place`. */
export function axisProps(axis: Axis): typeof axisStyle & NumberAxisProps {
  const { domain, ticks, label } = axis;
  return { ...axisStyle, type: "number", domain, ticks, interval: 0, tickFormatter: label };
}
