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
  const means = finite.map(({ mean }) => mean);
  const heaviest = Math.max(9, ...finite.map(({ weight }) => weight));
  return { low: Math.min(...means), high: Math.max(...means), heaviest };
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
