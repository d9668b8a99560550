import type { ReactNode } from "react";
import { DefaultZIndexes, usePlotArea, ZIndexLayer } from "recharts";
import { type Axis, toPixel } from "../../results/figure/axis.ts";

/**
 * A line at each tick of these axes. Recharts' own grid first measures a label for every row of the
 * data, which stalls the page.
 */
export function GridLines({ x, y }: { x?: Axis; y?: Axis }): ReactNode {
  const area = usePlotArea();
  if (!area) return null;
  const { x: left, y: top, width, height } = area;
  const lines = [
    ...(x?.ticks.map((tick) => `M${toPixel(x, tick, left, left + width)} ${top}v${height}`) ?? []),
    ...(y?.ticks.map((tick) => `M${left} ${toPixel(y, tick, top + height, top)}h${width}`) ?? []),
  ];
  return (
    <ZIndexLayer zIndex={DefaultZIndexes.grid}>
      <path d={lines.join("")} fill="none" stroke="var(--line)" />
    </ZIndexLayer>
  );
}
