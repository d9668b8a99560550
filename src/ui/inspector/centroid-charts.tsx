import type { ReactNode } from "react";
import { type Axis, valueAxis } from "../../results/figure/axis.ts";
import {
  placeCentroids,
  type PlacedCentroid,
  quantilesAcross,
  within,
} from "../../sketch/inspect.ts";
import { sizeLimit } from "../../sketch/tdigest/kind.ts";
import { formatNumber, formatPercent } from "../../values/format/number.ts";
import { ChartFrame } from "../charts/chart-frame.tsx";
import { dotsPath, linePath, type Stop } from "../charts/figure.ts";
import { Plot } from "../charts/plot.tsx";
import type { LegendItem } from "../charts/swatch.tsx";
import {
  chartHeight,
  exactColor,
  type InspectorView,
  mixedColor,
  quantileAxisOf,
  ticksFor,
  valueAxisOf,
} from "./inspector-view.ts";

const kinds = [
  { exact: false, label: "Mixed values", color: mixedColor },
  { exact: true, label: "One value", color: exactColor },
];
const legend = kinds.map(({ label, color }): LegendItem => ({ label, color, shape: "dot" }));

function stopAt(x: number, { mean, weight, exact, from, to }: PlacedCentroid): Stop {
  const describe: Stop["describe"] = () => ({
    title: `${exact ? "Value" : "Mean"} ${formatNumber(mean, 6)}`,
    lines: [
      { label: "Weight", value: formatNumber(weight) },
      { label: "Ranks", value: `${formatPercent(from, 5)} to ${formatPercent(to, 5)}` },
    ],
  });
  return { x, y: weight, describe };
}

function weightAxis(weights: number[]): Axis {
  return valueAxis(weights, { zero: true, whole: true, tickCount: 4 });
}

export function CentroidsByValue({ view }: { view: InspectorView }): ReactNode {
  const centroids = within(placeCentroids(view.digest), view.zoom);
  return (
    <ChartFrame title="Centroids by value" legend={legend}>
      {(width) => {
        const axis = valueAxisOf(view, width);
        const [low, high] = [view.zoom.from, view.zoom.to].map((q) => view.digest.quantile(q));
        const inRange = centroids.filter(({ mean }) => mean >= low && mean <= high);
        const whole = view.zoom.to - view.zoom.from === 1;
        const shown = whole ? centroids : inRange;
        return (
          <Plot
            width={width}
            height={chartHeight}
            x={axis}
            y={weightAxis(shown.map(({ weight }) => weight))}
            xLabel={view.valueLabel}
            yLabel="Weight"
            stops={shown.map((centroid) => stopAt(centroid.mean, centroid))}
          >
            {({ x, y }) =>
              kinds.map(({ exact, color }) => {
                const tips = shown
                  .filter((centroid) => centroid.exact === exact)
                  .map(({ mean, weight }): [number, number] => [x(mean), y(weight)]);
                const stems = tips.map(([left, top]) => `M${left} ${y(0)}V${top}`).join("");
                return (
                  <g key={color} stroke={color}>
                    <path d={stems} opacity={0.35} />
                    <path d={dotsPath(tips)} strokeWidth={4} strokeLinecap="round" />
                  </g>
                );
              })
            }
          </Plot>
        );
      }}
    </ChartFrame>
  );
}

export function WeightByQuantile({ view }: { view: InspectorView }): ReactNode {
  const { digest, zoom } = view;
  const centroids = within(placeCentroids(digest), zoom);
  const limits = quantilesAcross(zoom, 200).map((q) => ({ q, weight: sizeLimit(digest, q) }));
  const limitMark: LegendItem = { label: "Size limit", color: "var(--muted)", shape: "dashed" };
  return (
    <ChartFrame
      title="Weight against quantile"
      legend={[...legend, limitMark]}
      note="The limit, π·N·√(q(1 − q)) ÷ compression, keeps the tails fine. The digest goes finer where it has centroids to spare. A repeated value may pass the limit, as it loses nothing."
    >
      {(width) => (
        <Plot
          width={width}
          height={chartHeight}
          x={quantileAxisOf(zoom, ticksFor(width))}
          y={weightAxis([...centroids, ...limits].map(({ weight }) => weight))}
          xLabel="Quantile"
          yLabel="Weight"
          stops={centroids.map((centroid) => stopAt((centroid.from + centroid.to) / 2, centroid))}
        >
          {({ x, y }) => (
            <>
              {kinds.map(({ exact, color }) => (
                <path
                  key={color}
                  d={centroids
                    .filter((centroid) => centroid.exact === exact)
                    .map((c) => `M${x(c.from)} ${y(0)}V${y(c.weight)}H${x(c.to)}V${y(0)}`)
                    .join("")}
                  fill={color}
                  fillOpacity={0.3}
                  stroke={color}
                  strokeWidth={0.5}
                />
              ))}
              <path
                d={linePath(limits.map(({ q, weight }) => [x(q), y(weight)]))}
                stroke={limitMark.color}
                strokeWidth={1.5}
                strokeDasharray="4 2"
              />
            </>
          )}
        </Plot>
      )}
    </ChartFrame>
  );
}
