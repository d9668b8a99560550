import type { ReactNode } from "react";
import { quantileCurve } from "../../sketch/inspect.ts";
import type { ExactPoint } from "../../sketch/quantile-grid.ts";
import { formatNumber, percentileLabel } from "../../values/format/number.ts";
import { ChartFrame } from "../charts/chart-frame.tsx";
import { linePath, type Scales, type Stop } from "../charts/figure.ts";
import { Plot } from "../charts/plot.tsx";
import type { LegendItem } from "../charts/swatch.tsx";
import {
  chartHeight,
  type InspectorView,
  mixedColor,
  quantileAxisOf,
  valueAxisOf,
} from "./inspector-view.ts";

const digestMark: LegendItem = { label: "Digest", color: mixedColor, shape: "line" };
const exactMark: LegendItem = {
  label: "Exact, from the rows",
  color: "var(--line-strong)",
  shape: "band",
  thickness: 6,
};
const probeMark: LegendItem = { label: "Probe", color: "var(--text)", shape: "dot" };

interface CdfChartProps {
  view: InspectorView;
  exact?: ExactPoint[];
}

export function CdfChart({ view, exact }: CdfChartProps): ReactNode {
  const { digest, zoom, probe } = view;
  const curve = quantileCurve(digest, zoom);
  const truth = exact?.filter(({ q }) => q >= zoom.from && q <= zoom.to);
  const stops = (truth ?? curve).map(({ q, value }): Stop => {
    const estimate = truth ? digest.quantile(q) : value;
    const describe: Stop["describe"] = () => ({
      title: percentileLabel(Number(q.toFixed(5))),
      lines: [
        { label: "Digest", value: formatNumber(estimate, 6), mark: digestMark },
        ...(truth ? [{ label: "Exact", value: formatNumber(value, 6), mark: exactMark }] : []),
      ],
    });
    return { x: estimate, y: q, describe };
  });
  const isFinite = Number.isFinite(digest.min) && Number.isFinite(digest.max);
  const through = (points: ExactPoint[], { x, y }: Scales): string =>
    linePath(points.map(({ q, value }) => [x(value), y(q)]));

  return (
    <ChartFrame
      title="Cumulative distribution"
      note={isFinite ? undefined : "Infinite values are drawn at the edge."}
      legend={truth ? [digestMark, exactMark, probeMark] : [digestMark, probeMark]}
    >
      {(width) => (
        <Plot
          width={width}
          height={chartHeight}
          x={valueAxisOf(view, width)}
          y={quantileAxisOf(zoom, 4)}
          xLabel={view.valueLabel}
          yLabel="Quantile"
          stops={stops}
        >
          {(scales) => (
            <g strokeLinejoin="round">
              {truth && (
                <path d={through(truth, scales)} stroke={exactMark.color} strokeWidth={6} />
              )}
              <path d={through(curve, scales)} stroke={digestMark.color} strokeWidth={1.5} />
              {probe >= zoom.from && probe <= zoom.to && (
                <circle
                  cx={scales.x(digest.quantile(probe))}
                  cy={scales.y(probe)}
                  r={4}
                  fill={probeMark.color}
                  stroke="var(--surface)"
                />
              )}
            </g>
          )}
        </Plot>
      )}
    </ChartFrame>
  );
}
