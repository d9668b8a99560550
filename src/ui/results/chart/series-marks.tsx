import type { ReactNode } from "react";
import { seriesColor } from "../../charts/chart-style.ts";
import { pixelX, pixelY, type SeriesPlot } from "./series-plot.ts";

/** A line with no more points than this shows each of them. */
const fewPoints = 40;

/**
 * The dots of a chart: all points, the corners of a short line, and on a long one the points that
 * have no neighbour to be joined to. Each trace is one path, however many dots it has.
 */
export function Dots({ plot }: { plot: SeriesPlot }): ReactNode {
  return plot.traces.map(({ group, measure, color }, index) => {
    const line = plot.points.filter((point) => point.group === group);
    const has = (at: number): boolean => typeof line[at]?.y[measure] === "number";
    const all = plot.kind === "points" || line.length <= fewPoints;
    const dots = line
      .filter((_, at) => has(at) && (all || (!has(at - 1) && !has(at + 1))))
      .map(({ x, y }) => `M${pixelX(plot, x)} ${pixelY(plot, y[measure]!)}h0`);
    const opacity = plot.kind === "points" && plot.points.length > 200 ? 0.6 : 1;
    const look = { stroke: color, strokeWidth: plot.kind === "points" ? 6 : 5, opacity };
    return (
      dots.length > 0 && <path key={index} d={dots.join("")} strokeLinecap="round" {...look} />
    );
  });
}

/** A band between two points has an area. Around a point with no neighbour, it is a bar. */
export function LoneBands({ plot, focus }: { plot: SeriesPlot; focus: number }): ReactNode {
  const line = plot.points.filter((point) => point.group === focus);
  return plot.bands.flatMap(({ spans, opacity }) =>
    spans.map(([low, high]) => {
      const has = (at: number): boolean =>
        line[at] !== undefined && line[at].y[low] !== null && line[at].y[high] !== null;
      const bars = line
        .filter((_, at) => has(at) && !has(at - 1) && !has(at + 1))
        .map(
          ({ x, y }) => `M${pixelX(plot, x)} ${pixelY(plot, y[low]!)}V${pixelY(plot, y[high]!)}`,
        );
      const look = { stroke: seriesColor(focus), strokeWidth: 8, opacity };
      return bars.length > 0 && <path key={low} d={bars.join("")} {...look} />;
    }),
  );
}
