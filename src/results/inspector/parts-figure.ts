import { placeCentroids } from "../../sketch/inspect.ts";
import type { Sketch, SketchKind } from "../../sketch/sketch.ts";
import { formatNumber, percentileLabel } from "../../values/format/number.ts";
import { labelAxis } from "../figure/axis.ts";
import { colors, seriesColor } from "../figure/colors.ts";
import type { Figure, Mark, Stop } from "../figure/figure.ts";
import { linesMark, pointerDot, verticalRun } from "../figure/marks.ts";
import { bottomAxisHeight } from "../figure/plot.ts";
import { fitText } from "../figure/text-width.ts";
import type { SketchPart } from "./sketch-list.ts";
import { type ProbedView, sketchColor, zoomedPlot, zoomedValues } from "./view.ts";
import { capitalized, pluralOf } from "./words.ts";

export interface PartRow {
  label: string;
  sketch: Sketch;
}

const rowHeight = 22;
const partColor = seriesColor(5);

/** A part that cannot be read becomes an empty row. */
export function readParts(kind: SketchKind, parts: SketchPart[]): PartRow[] {
  return parts.map(({ label, bytes }) => {
    return { label, sketch: kind.recognizes(bytes) ? kind.fromBytes(bytes) : kind.create() };
  });
}

/** Each part's centroids above those of their merge, on one axis. `name` is what the parts are. */
export function partsFigure(
  view: ProbedView,
  width: number,
  parts: PartRow[],
  name: string,
): Figure {
  const rows = [...parts, { label: "Merged", sketch: view.sketch }];
  const labels = rows.map(
    ({ label, sketch }) =>
      `${fitText(label, Math.max(96, width / 5))} (${formatNumber(sketch.count)})`,
  );
  const height = rows.length * rowHeight + bottomAxisHeight + 10;
  // An axis counts upward, and the first row belongs at the top.
  const { layout, point } = zoomedPlot(view, "values", {
    width,
    height,
    y: labelAxis(labels.reverse()),
  });
  const [low, high] = zoomedValues(view);
  const isShown = (value: number): boolean => value >= low && value <= high;
  const probeLabel = percentileLabel(view.probe);
  const marks: Mark[] = [];
  const stops: Stop[] = [];
  for (const [index, { label, sketch }] of rows.entries()) {
    if (sketch.count === 0) continue;
    const level = parts.length - index;
    const centroids = placeCentroids(sketch).filter(({ mean }) => isShown(mean));
    const heaviest = centroids.reduce((most, { weight }) => Math.max(most, weight), 1);
    const runs = centroids.map(({ mean, weight }) => {
      const [x, y] = point(mean, level);
      const reach = 1.5 + (rowHeight / 2 - 4) * Math.sqrt(weight / heaviest);
      return verticalRun(x, y - reach, y + reach);
    });
    const [stroke, opacity] = level === 0 ? [sketchColor, 0.9] : [partColor, 0.55];
    marks.push(linesMark(runs, { stroke, opacity }));

    const probed = sketch.quantile(view.probe);
    const [x, y] = point(probed, level);
    if (isShown(probed)) marks.push(pointerDot([x, y]));
    const value = `${sketch.isExact ? "" : "about "}${formatNumber(probed)}`;
    const summary = `${label}: ${probeLabel} is ${value}`;
    const region = { x: 0, y: y - rowHeight / 2, width, height: rowHeight, label: summary };
    stops.push({ x, y, title: label, lines: [{ label: probeLabel, value }], region });
  }
  const centroidsLabel = `${capitalized(pluralOf(view.kind.inside.noun))}, taller when heavier`;
  return {
    title: `${name}, and their merge`,
    legend: [
      { label: centroidsLabel, color: partColor, shape: "tick" },
      { label: probeLabel, color: colors.text, shape: "dot" },
    ],
    ...layout,
    marks,
    stops,
    stopsBy: "row",
  };
}
