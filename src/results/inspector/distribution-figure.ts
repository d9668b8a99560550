import { quantileCurve } from "../../sketch/inspect.ts";
import type { ExactPoint } from "../../sketch/quantile-grid.ts";
import { formatNumber, percentileLabel } from "../../values/format/number.ts";
import { colors } from "../figure/colors.ts";
import type { Figure, Mark, SeriesLook } from "../figure/figure.ts";
import { pointerDot } from "../figure/marks.ts";
import { stopAt, xyPlot } from "../figure/plot.ts";
import {
  figureHeight,
  type InspectorView,
  quantileAxisOf,
  sketchColor,
  valueAxisOf,
} from "./view.ts";
import { capitalized } from "./words.ts";

const sketchLook: SeriesLook = { shape: "line", color: sketchColor };
const exactLook: SeriesLook = { shape: "band", color: colors.strongLine, thickness: 6 };

/** The sketch's CDF, over that of its rows if `exact` gives it. */
export function distributionFigure(
  view: InspectorView,
  width: number,
  exact?: ExactPoint[],
): Figure {
  const { kind, sketch, zoom, probe } = view;
  const name = capitalized(kind.noun);
  const isShown = (q: number): boolean => q >= zoom.from && q <= zoom.to;
  const curve = quantileCurve(sketch, zoom);
  const truth = exact?.filter(({ q }) => isShown(q));
  const plot = xyPlot({
    width,
    height: figureHeight,
    x: valueAxisOf(view, width),
    y: quantileAxisOf(zoom, 4),
    xTitle: view.valueLabel,
    yTitle: "Quantile",
  });
  const through = (points: ExactPoint[], stroke: string, strokeWidth: number): Mark => {
    return {
      shape: "lines",
      runs: [points.map(({ q, value }) => plot.point(value, q))],
      stroke,
      strokeWidth,
    };
  };
  const isFinite = [0, 1].every((q) => Number.isFinite(sketch.quantile(q)));
  return {
    title: "Cumulative distribution",
    legend: [
      { label: name, ...sketchLook },
      ...(truth ? [{ label: "Exact, from the rows", ...exactLook }] : []),
      { label: "Probe", shape: "dot", color: colors.text },
    ],
    note: isFinite ? undefined : "Infinite values are drawn at the edge.",
    ...plot.layout,
    marks: [
      through(truth ?? [], exactLook.color, 6),
      through(curve, sketchColor, 1.5),
      ...(isShown(probe) ? [pointerDot(plot.point(sketch.quantile(probe), probe))] : []),
    ],
    stops: (truth ?? curve).map(({ q, value }) => {
      const estimate = truth ? sketch.quantile(q) : value;
      return stopAt(plot.point(estimate, q), percentileLabel(Number(q.toFixed(5))), [
        { label: name, value: formatNumber(estimate, 6), look: sketchLook },
        ...(truth ? [{ label: "Exact", value: formatNumber(value, 6), look: exactLook }] : []),
      ]);
    }),
  };
}
