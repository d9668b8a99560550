import type { ChartKind } from "./chart-kind.ts";

/**
 * Every kind of chart by the name that notebooks store, in the order of the menu. The app needs
 * the names to read a notebook, but the code only when it draws a chart.
 */
const files = {
  intervals: () => import("./kinds/intervals.ts"),
  bands: () => import("./kinds/bands.ts"),
  bars: () => import("./kinds/bars.ts"),
  line: () => import("./kinds/line.ts"),
  points: () => import("./kinds/points.ts"),
  heatmap: () => import("./kinds/heatmap.ts"),
  histogram: () => import("./kinds/histogram.ts"),
  cdf: () => import("./kinds/cdf.ts"),
};

export type ChartKindName = keyof typeof files;
export type NamedChartKind = ChartKind & { name: ChartKindName };

export const chartKindNames = Object.keys(files) as ChartKindName[];

export function loadChartKinds(): Promise<NamedChartKind[]> {
  return Promise.all(
    chartKindNames.map(async (name) => ({ name, ...(await files[name]()).chartKind })),
  );
}
