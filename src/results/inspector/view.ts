import { centroidsOf, type Zoom } from "../../sketch/inspect.ts";
import type { Sketch, SketchKind } from "../../sketch/sketch.ts";
import { percentileLabel } from "../../values/format/number.ts";
import { type Axis, valueAxis } from "../figure/axis.ts";
import { seriesColor } from "../figure/colors.ts";
import { type Plot, xyPlot } from "../figure/plot.ts";

/** What the inspector's figures share. */
export interface InspectorView {
  kind: SketchKind;
  sketch: Sketch;
  zoom: Zoom;
  log: boolean;
  valueLabel: string;
  unit?: string;
}

export interface ProbedView extends InspectorView {
  /** The probed quantile. */
  probe: number;
}

export const zooms = {
  "All values": { from: 0, to: 1 },
  "p1 to p99": { from: 0.01, to: 0.99 },
  "Top 10%": { from: 0.9, to: 1 },
  "Top 1%": { from: 0.99, to: 1 },
  "Top 0.1%": { from: 0.999, to: 1 },
  "Bottom 10%": { from: 0, to: 0.1 },
  "Bottom 1%": { from: 0, to: 0.01 },
  "Bottom 0.1%": { from: 0, to: 0.001 },
} satisfies Record<string, Zoom>;

/** What the inspector's controls choose. */
export interface InspectorChoices {
  zoom: keyof typeof zooms;
  /** Absent until it is chosen, when `suitsLogScale` decides. */
  log?: boolean;
  probe: number;
  /** Of the parts, which are drawn `partsPerPage` at a time. */
  page: number;
}

export const firstChoices: InspectorChoices = { zoom: "All values", probe: 0.5, page: 0 };
export const partsPerPage = 32;

export const sketchColor = seriesColor(0);

/** The values at the ends of the zoom. */
export function zoomedValues({ sketch, zoom }: InspectorView): [low: number, high: number] {
  return [sketch.quantile(zoom.from), sketch.quantile(zoom.to)];
}

export function quantileAxis({ from, to }: Zoom, tickCount: number): Axis {
  return { ...valueAxis([from, to], { tight: true, tickCount }), label: percentileLabel };
}

/** A plot whose x axis holds the values or the quantiles that are within the zoom. */
export function zoomedPlot(
  view: InspectorView,
  across: "values" | "quantiles",
  options: { width: number; height?: number; y: Axis; yTitle?: string },
): Plot {
  const size = { height: 210, ...options };
  const tickCount = Math.max(2, Math.floor(size.width / 90));
  if (across === "quantiles") {
    return xyPlot({ ...size, x: quantileAxis(view.zoom, tickCount), xTitle: "Quantile" });
  }
  const [low, high] = zoomedValues(view);
  const means = centroidsOf(view.sketch).map(({ mean }) => mean);
  const values = [low, high, ...means.filter((mean) => mean >= low && mean <= high)];
  const x = valueAxis(values, { log: view.log, tickCount });
  return xyPlot({ ...size, x, xTitle: view.valueLabel, xUnit: view.unit });
}

/** Whether a long tail would squeeze the bulk of the values into a corner of a linear axis. */
export function suitsLogScale(sketch: Sketch): boolean {
  const [min, p90, max] = [0, 0.9, 1].map((q) => sketch.quantile(q));
  return min > 0 && max < Infinity && max - min > 10 * (p90 - min) && max > 30 * min;
}
