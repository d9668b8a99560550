import type { ReactNode } from "react";
import type { Centroid } from "../../sketch/sketch.ts";
import styles from "./player.module.css";
import { numberText } from "./snapshot-text.ts";

/** The axis that the sketches of one step share, so that their centroids line up. */
export interface Range {
  low: number;
  high: number;
  heaviest: number;
}

export function rangeOf(centroids: Centroid[]): Range | undefined {
  const finite = centroids.filter(({ mean }) => Number.isFinite(mean));
  if (finite.length === 0) return undefined;
  return finite.reduce(
    (range, { mean, weight }) => ({
      low: Math.min(range.low, mean),
      high: Math.max(range.high, mean),
      heaviest: Math.max(range.heaviest, weight),
    }),
    { low: Infinity, high: -Infinity, heaviest: 9 },
  );
}

interface CentroidStripProps {
  centroids: Centroid[];
  /** The centroids that went into the step. Others are marked as new. */
  known: Centroid[] | undefined;
  range: Range;
}

const largestRadius = 10;

export function CentroidStrip({ centroids, known, range }: CentroidStripProps): ReactNode {
  const { low, high, heaviest } = range;
  const old = known && new Set(known.map(({ mean, weight }) => `${mean} ${weight}`));
  const share = (mean: number): number =>
    Math.max(0, Math.min(1, (mean - low) / (high - low || 1)));
  return (
    <span className={styles.strip}>
      <small>{numberText(low, 3)}</small>
      <svg height={2 * largestRadius + 2} aria-hidden>
        <line x1="0" x2="100%" y1="50%" y2="50%" />
        {centroids.map(({ mean, weight }, index) => (
          <circle
            key={index}
            cx={`${100 * share(mean)}%`}
            cy="50%"
            r={Math.max(1.5, largestRadius * Math.sqrt(Math.min(1, weight / heaviest)))}
            data-new={old && !old.has(`${mean} ${weight}`)}
          >
            <title>{`mean ${numberText(mean)}, weight ${weight}`}</title>
          </circle>
        ))}
      </svg>
      <small>{numberText(high, 3)}</small>
    </span>
  );
}
