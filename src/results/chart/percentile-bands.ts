import type { LegendItem, SeriesLook } from "../figure/figure.ts";
import type { Measured } from "./chart-kind.ts";

/** The stretch between two neighbouring percentiles, on one side of the median or on both. */
export interface Band extends LegendItem {
  /** Pairs of indexes into a row's values. */
  spans: [low: number, high: number][];
}

/** `outward` runs from 0 for the band next to the median to 1 for the last of `count`. */
type LookOf = (outward: number, count: number) => Omit<SeriesLook, "shape">;

export function bandsOf({ measures, lead }: Measured, lookOf: LookOf): Band[] {
  const count = Math.max(lead, measures.length - 1 - lead);
  return Array.from({ length: count }, (_, step) => {
    const sides: Band["spans"] = [
      [lead - step - 1, lead - step],
      [lead + step, lead + step + 1],
    ];
    const spans = sides.filter(([low, high]) => low >= 0 && high < measures.length);
    const label = `${measures[spans[0][0]].label} to ${measures[spans.at(-1)![1]].label}`;
    return { label, spans, shape: "band", ...lookOf(count > 1 ? step / (count - 1) : 0, count) };
  });
}

/** What a legend calls the percentile that the bands lie around. */
export function middleLabel({ measures, lead }: Measured): string {
  const { label, q } = measures[lead];
  return q === 0.5 && label === "p50" ? "median (p50)" : label;
}
