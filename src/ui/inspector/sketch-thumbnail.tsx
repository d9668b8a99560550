import { memo, type ReactNode } from "react";
import { capitalized } from "../../results/inspector/words.ts";
import { histogramOf } from "../../sketch/histogram.ts";
import { defaultSketchKind, recognizeSketch } from "../../sketch/kinds.ts";
import { formatNumber } from "../../values/format/number.ts";
import { formatCount } from "../../values/plural.ts";

const bins = 24;
const barPitch = 3;
const height = 16;

/** A sketch as a tiny histogram with its median marked, for a table's cell. */
export const SketchThumbnail = memo(function SketchThumbnail(props: {
  bytes: Uint8Array;
}): ReactNode {
  const { bytes } = props;
  const kind = recognizeSketch(bytes);
  if (!kind) return `not a ${defaultSketchKind.noun}`;
  const sketch = kind.fromBytes(bytes);
  if (sketch.count === 0) return `empty ${kind.noun}`;

  const { shares, medianBin } = histogramOf(sketch, bins);
  const tallest = Math.max(...shares);
  const bar = (bin: number): string => {
    const size = shares[bin] > 0 ? Math.max(1, (shares[bin] / tallest) * height) : 0;
    return `M${bin * barPitch + 1} ${height}v${-size.toFixed(1)}`;
  };
  const median = `${sketch.isExact ? "" : "about "}${formatNumber(sketch.quantile(0.5))}`;
  const label = `${capitalized(kind.noun)} of ${formatCount(sketch.count, "value")}, median ${median}`;
  return (
    <svg
      role="img"
      aria-label={label}
      width={bins * barPitch}
      height={height}
      strokeWidth={2}
      style={{ verticalAlign: "middle", flex: "none" }}
    >
      <title>{label}</title>
      <path d={`M0 ${height}H${bins * barPitch}`} stroke="var(--line)" />
      <path d={shares.map((_, bin) => bar(bin)).join("")} stroke="var(--series-1)" opacity={0.55} />
      <path d={`M${medianBin * barPitch + 1} 0V${height}`} stroke="var(--text)" strokeWidth={1} />
    </svg>
  );
});
