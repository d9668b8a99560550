import {
  placeCentroids,
  type PlacedCentroid,
  quantilesAcross,
  within,
} from "../../sketch/inspect.ts";
import { formatNumber, formatPercent } from "../../values/format/number.ts";
import { type Axis, valueAxis } from "../figure/axis.ts";
import { colors, seriesColor } from "../figure/colors.ts";
import type { Figure, LegendItem, Mark, Stop } from "../figure/figure.ts";
import { dotsMark, linesMark, verticalRun } from "../figure/marks.ts";
import { type Plot, stopAt } from "../figure/plot.ts";
import { type InspectorView, sketchColor, zoomedPlot, zoomedValues } from "./view.ts";
import { capitalized, pluralOf } from "./words.ts";

const centroidLooks = [
  { exact: false, label: "Mixed values", color: sketchColor },
  { exact: true, label: "One value", color: seriesColor(1) },
];
const legend = centroidLooks.map(({ label, color }): LegendItem => ({
  label,
  color,
  shape: "dot",
}));
const limitItem: LegendItem = { label: "Size limit", color: colors.muted, shape: "dashed" };

function weightAxis(held: { weight: number }[]): { y: Axis; yTitle: string } {
  const weights = held.map(({ weight }) => weight);
  return { y: valueAxis(weights, { zero: true, whole: true, tickCount: 4 }), yTitle: "Weight" };
}

function centroidStop(plot: Plot, x: number, centroid: PlacedCentroid): Stop {
  const { mean, weight, exact, from, to } = centroid;
  return stopAt(plot.point(x, weight), `${exact ? "Value" : "Mean"} ${formatNumber(mean, 6)}`, [
    { label: "Weight", value: formatNumber(weight) },
    { label: "Ranks", value: `${formatPercent(from, 5)} to ${formatPercent(to, 5)}` },
  ]);
}

/** A stem for each centroid, at its mean and as tall as its weight. */
export function centroidsFigure(view: InspectorView, width: number): Figure {
  const { kind, sketch, zoom } = view;
  const [low, high] = zoomedValues(view);
  const centroids = within(placeCentroids(sketch), zoom).filter(
    ({ mean }) => zoom.to - zoom.from === 1 || (mean >= low && mean <= high),
  );
  const plot = zoomedPlot(view, "values", { width, ...weightAxis(centroids) });
  return {
    title: `${capitalized(pluralOf(kind.inside.noun))} by value`,
    legend,
    ...plot.layout,
    marks: centroidLooks.flatMap(({ exact, color }): Mark[] => {
      const stems = centroids
        .filter((centroid) => centroid.exact === exact)
        .map(({ mean, weight }) => [plot.point(mean, weight), plot.point(mean, 0)]);
      const tips = stems.map(([tip]) => tip);
      return [
        linesMark(stems, { stroke: color, opacity: 0.35 }),
        dotsMark(tips, 2, { fill: color }),
      ];
    }),
    stops: centroids.map((centroid) => centroidStop(plot, centroid.mean, centroid)),
  };
}

/** A box for each centroid over the ranks that it holds, under the kind's limit if it has one. */
export function weightsFigure(view: InspectorView, width: number): Figure {
  const { kind, sketch, zoom } = view;
  const centroids = within(placeCentroids(sketch), zoom);
  const limit = kind.inside.weightLimit;
  const limits = limit
    ? quantilesAcross(zoom, 200).map((q) => ({ q, weight: limit.at(sketch, q) }))
    : [];
  const plot = zoomedPlot(view, "quantiles", { width, ...weightAxis([...centroids, ...limits]) });
  const boxes = centroidLooks.map(({ exact, color }): Mark => {
    const runs = centroids
      .filter((centroid) => centroid.exact === exact)
      .map(({ from, to, weight }) => {
        const [[left, base], [right, top]] = [plot.point(from, 0), plot.point(to, weight)];
        return [...verticalRun(left, base, top), ...verticalRun(right, top, base)];
      });
    return linesMark(runs, { fill: color, fillOpacity: 0.3, stroke: color, strokeWidth: 0.5 });
  });
  const curve = limits.map(({ q, weight }) => plot.point(q, weight));
  const dashed = { stroke: limitItem.color, strokeWidth: 1.5, strokeDasharray: "4 2" };
  return {
    title: "Weight against quantile",
    legend: limit ? [...legend, limitItem] : legend,
    note: limit?.note,
    ...plot.layout,
    marks: [...boxes, linesMark([curve], dashed)],
    stops: centroids.map((each) => centroidStop(plot, (each.from + each.to) / 2, each)),
  };
}
