import { leadOf, type ChartData } from "./chart-data.ts";

/** The stretch between two neighbouring percentiles, on one side of the median or on both. */
export interface Band {
  label: string;
  /** Pairs of indexes into a row's values. */
  spans: [number, number][];
  opacity: number;
  /** In an interval plot, in pixels. */
  thickness: number;
}

/** Bands from the median outward, each fainter and thinner than the last. */
export function bandsOf(data: Pick<ChartData, "kind" | "measures">): Band[] {
  const { measures } = data;
  const middle = leadOf(data);
  const count = Math.max(middle, measures.length - 1 - middle);
  return Array.from({ length: count }, (_, step) => {
    const sides: [number, number][] = [
      [middle - step - 1, middle - step],
      [middle + step, middle + step + 1],
    ];
    const spans = sides.filter(([low, high]) => low >= 0 && high < measures.length);
    const outward = count > 1 ? step / (count - 1) : 0;
    const [inner, outer] = data.kind === "bands" ? [0.36, 0.13] : [0.8, count > 2 ? 0.28 : 0.38];
    return {
      label: `${measures[spans[0][0]].label} to ${measures[spans.at(-1)![1]].label}`,
      spans,
      opacity: Number((inner + (outer - inner) * outward).toFixed(2)),
      thickness: 12 - (count > 2 ? 8 : 6) * outward,
    };
  });
}
