import { type ReactNode, useMemo, useState } from "react";
import type { Axis } from "../../results/figure/axis.ts";
import { fitText } from "../../results/figure/text-width.ts";
import { placeCentroids } from "../../sketch/inspect.ts";
import { isDigest, TDigest } from "../../sketch/tdigest/tdigest.ts";
import { formatNumber, percentileLabel } from "../../values/format/number.ts";
import { ChartFrame } from "../charts/chart-frame.tsx";
import { xAxisHeight } from "../charts/chart-style.ts";
import type { Scales } from "../charts/figure.ts";
import { Plot } from "../charts/plot.tsx";
import type { LegendItem } from "../charts/swatch.tsx";
import { Select } from "../controls/select.tsx";
import type { DigestPart } from "./digests-in.ts";
import { type InspectorView, mixedColor, valueAxisOf } from "./inspector-view.ts";

interface PartsChartProps {
  view: InspectorView;
  parts: DigestPart[];
  /** What the parts are, in the plural: "Partitions". */
  partsLabel: string;
}

interface Row {
  label: string;
  digest: TDigest;
}

const pageSize = 32;
const rowHeight = 22;
const partColor = "var(--series-6)";

/** Each part's digest above the merged one, on one axis. */
export function PartsChart({ view, parts, partsLabel }: PartsChartProps): ReactNode {
  const [chosenPage, setPage] = useState(0);
  const pageCount = Math.ceil(parts.length / pageSize);
  const page = Math.min(chosenPage, pageCount - 1);
  const partRows = useMemo(
    () =>
      parts.slice(page * pageSize, (page + 1) * pageSize).map(({ label, bytes }): Row => {
        return { label, digest: isDigest(bytes) ? TDigest.fromBytes(bytes) : new TDigest() };
      }),
    [parts, page],
  );
  const rows = [{ label: "Merged", digest: view.digest }, ...partRows.toReversed()];
  const legend: LegendItem[] = [
    { label: "Centroids, taller when heavier", color: partColor, shape: "tick" },
    { label: percentileLabel(view.probe), color: "var(--text)", shape: "dot" },
  ];
  const pages = Array.from({ length: pageCount }, (_, index) => ({
    value: String(index),
    label: `${index * pageSize + 1} to ${Math.min(parts.length, (index + 1) * pageSize)} of ${parts.length}`,
  }));

  return (
    <ChartFrame
      title={`${partsLabel}, and their merge`}
      legend={legend}
      controls={
        pageCount > 1 && (
          <Select
            aria-label={`${partsLabel} shown`}
            value={String(page)}
            options={pages}
            onChange={(value) => setPage(Number(value))}
          />
        )
      }
    >
      {(width) => (
        <Plot
          width={width}
          height={rows.length * rowHeight + xAxisHeight + 8}
          x={valueAxisOf(view, width)}
          y={rowAxis(rows, width / 5)}
          xLabel={view.valueLabel}
        >
          {(scales) =>
            rows.map((row, index) => (
              <DigestRow key={index} row={row} index={index} view={view} scales={scales} />
            ))
          }
        </Plot>
      )}
    </ChartFrame>
  );
}

function rowAxis(rows: Row[], labelWidth: number): Axis {
  const label = (index: number): string => {
    const { label, digest } = rows[index];
    // Recharts breaks a label into lines at ordinary spaces.
    return `${fitText(label, labelWidth)} (${formatNumber(digest.count)})`.replaceAll(
      " ",
      "\u00a0",
    );
  };
  const ticks = rows.map((_, index) => index);
  return { domain: [-0.5, rows.length - 0.5], ticks, label, place: (index) => index };
}

interface DigestRowProps {
  row: Row;
  index: number;
  view: InspectorView;
  scales: Scales;
}

function DigestRow({ row: { label, digest }, index, view, scales }: DigestRowProps): ReactNode {
  if (digest.count === 0) return null;
  const [low, high] = [view.zoom.from, view.zoom.to].map((q) => view.digest.quantile(q));
  const isShown = (value: number): boolean => value >= low && value <= high;
  const centroids = placeCentroids(digest).filter(({ mean }) => isShown(mean));
  const heaviest = centroids.reduce((most, { weight }) => Math.max(most, weight), 1);
  const middle = scales.y(index);
  const tick = ({ mean, weight }: { mean: number; weight: number }): string => {
    const reach = 1.5 + (rowHeight / 2 - 4) * Math.sqrt(weight / heaviest);
    return `M${scales.x(mean)} ${(middle - reach).toFixed(1)}v${(2 * reach).toFixed(1)}`;
  };
  const probed = digest.quantile(view.probe);
  const summary = `${label}: ${percentileLabel(view.probe)} is ${digest.isExact ? "" : "about "}${formatNumber(probed)}`;
  return (
    <g role="img" aria-label={summary}>
      <title>{summary}</title>
      <path
        d={centroids.map(tick).join("")}
        stroke={index === 0 ? mixedColor : partColor}
        opacity={index === 0 ? 0.9 : 0.55}
      />
      {isShown(probed) && (
        <circle
          cx={scales.x(probed)}
          cy={middle}
          r={4}
          fill="var(--text)"
          stroke="var(--surface)"
        />
      )}
    </g>
  );
}
