import type { ReactNode } from "react";
import { DefaultZIndexes, usePlotArea, ZIndexLayer } from "recharts";
import type { Axis } from "./axis.ts";

/**
 * A line at each tick of these axes. Recharts' own grid first measures a label for every row of the
 * data, which stalls the page.
 */
export function GridLines({ x, y }: { x?: Axis; y?: Axis }): ReactNode {
  const area = usePlotArea();
  if (!area) return null;
  const { x: left, y: top, width, height } = area;
  const lines = [
    ...sharesOf(x).map((share) => `M${left + share * width} ${top}v${height}`),
    ...sharesOf(y).map((share) => `M${left} ${top + (1 - share) * height}h${width}`),
  ];
  return (
    <ZIndexLayer zIndex={DefaultZIndexes.grid}>
      <path d={lines.join("")} fill="none" stroke="var(--line)" />
    </ZIndexLayer>
  );
}

function sharesOf(axis?: Axis): number[] {
  if (!axis) return [];
  const [low, high] = axis.domain;
  return axis.ticks.map((tick) => (tick - low) / (high - low));
}
