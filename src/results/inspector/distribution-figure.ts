import { quantileCurve } from "../../sketch/inspect.ts";
import type { ExactPoint } from "../../sketch/quantile-grid.ts";
import { formatNumber, percentileLabel } from "../../values/format/number.ts";
import { colors } from "../figure/colors.ts";
import type { Figure, Point, SeriesLook } from "../figure/figure.ts";
import { linesMark, pointerDot } from "../figure/marks.ts";
import { stopAt } from "../figure/plot.ts";
import { type ProbedView, quantileAxis, sketchColor, zoomedPlot } from "./view.ts";
import { capitalized } from "./words.ts";

const sketchLook: SeriesLook = { shape: "line", color: sketchColor };
const exactLook: SeriesLook = { shape: "band", color: colors.strongLine, thickness: 6 };

/** The sketch's CDF, over that of its rows if `exact` gives it. */
export function distributionFigure(view: ProbedView, width: number, exact?: ExactPoint[]): Figure {
  const { kind, sketch, zoom, probe } = view;
  const name = capitalized(kind.noun);
  const isShown = (q: number): boolean => q >= zoom.from && q <= zoom.to;
  const curve = quantileCurve(sketch, zoom);
  const truth = exact?.filter(({ q }) => isShown(q));
  const plot = zoomedPlot(view, "values", { width, y: quantileAxis(zoom, 4), yTitle: "Quantile" });
  const pointOf = ({ q, value }: ExactPoint): Point => plot.point(value, q);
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
      linesMark([truth?.map(pointOf) ?? []], { stroke: exactLook.color, strokeWidth: 6 }),
      linesMark([curve.map(pointOf)], { stroke: sketchColor, strokeWidth: 1.5 }),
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
