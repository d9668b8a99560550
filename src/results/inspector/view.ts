import { centroidsOf, type Zoom } from "../../sketch/inspect.ts";
import type { Sketch, SketchKind } from "../../sketch/sketch.ts";
import { percentileLabel } from "../../values/format/number.ts";
import { type Axis, valueAxis } from "../figure/axis.ts";
import { seriesColor } from "../figure/colors.ts";

/** What the inspector's figures share. */
export interface InspectorView {
  kind: SketchKind;
  sketch: Sketch;
  zoom: Zoom;
  log: boolean;
  /** The probed quantile. */
  probe: number;
  valueLabel: string;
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

export const sketchColor = seriesColor(0);
export const figureHeight = 210;

/** The values at the ends of the zoom. */
export function zoomedValues({ sketch, zoom }: InspectorView): [low: number, high: number] {
  return [sketch.quantile(zoom.from), sketch.quantile(zoom.to)];
}

export function valueAxisOf(view: InspectorView, width: number): Axis {
  const [low, high] = zoomedValues(view);
  const means = centroidsOf(view.sketch)
    .map(({ mean }) => mean)
    .filter((m) => m >= low && m <= high);
  return valueAxis([low, high, ...means], { log: view.log, tickCount: tickCountFor(width) });
}

export function quantileAxisOf({ from, to }: Zoom, tickCount: number): Axis {
  return { ...valueAxis([from, to], { tight: true, tickCount }), label: percentileLabel };
}

export function tickCountFor(width: number): number {
  return Math.max(2, Math.floor(width / 90));
}

/** Whether a long tail would squeeze the bulk of the values into a corner of a linear axis. */
export function suitsLogScale(sketch: Sketch): boolean {
  const [min, p90, max] = [0, 0.9, 1].map((q) => sketch.quantile(q));
  return min > 0 && max < Infinity && max - min > 10 * (p90 - min) && max > 30 * min;
}
