import { type Axis, valueAxis } from "../../results/figure/axis.ts";
import type { Zoom } from "../../sketch/inspect.ts";
import type { TDigest } from "../../sketch/tdigest/tdigest.ts";
import { percentileLabel } from "../../values/format/number.ts";

/** What the inspector's charts share. */
export interface InspectorView {
  digest: TDigest;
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

export const mixedColor = "var(--series-1)";
export const exactColor = "var(--series-2)";
export const chartHeight = 210;

/** The values that the digest has within the zoom. */
export function valueAxisOf({ digest, zoom, log }: InspectorView, width: number): Axis {
  const [low, high] = [digest.quantile(zoom.from), digest.quantile(zoom.to)];
  const means = digest.centroids.map(({ mean }) => mean).filter((m) => m >= low && m <= high);
  return valueAxis([low, high, ...means], { log, tickCount: ticksFor(width) });
}

export function quantileAxisOf({ from, to }: Zoom, tickCount: number): Axis {
  return { ...valueAxis([from, to], { tight: true, tickCount }), label: percentileLabel };
}

export function ticksFor(width: number): number {
  return Math.max(2, Math.floor(width / 90));
}

/** Whether a long tail would squeeze the bulk of the values into a corner of a linear axis. */
export function suitsLogScale(digest: TDigest): boolean {
  const [min, p90, max] = [0, 0.9, 1].map((q) => digest.quantile(q));
  return min > 0 && max < Infinity && max - min > 10 * (p90 - min) && max > 30 * min;
}
