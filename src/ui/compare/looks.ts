import { formatPercent } from "../../values/format/number.ts";
import { seriesColor } from "../charts/chart-style.ts";
import type { Mark } from "../charts/swatch.tsx";

/** In the order of a comparison's methods: both digests share a colour. */
const marks: Mark[] = [
  { shape: "line", color: seriesColor(0) },
  { shape: "dashed", color: seriesColor(0) },
  { shape: "line", color: seriesColor(1) },
  { shape: "line", color: seriesColor(2) },
  { shape: "dashed", color: seriesColor(5) },
];
const rivalColors = [3, 4].map(seriesColor);

export function methodMark(index: number): Mark {
  return marks[index] ?? { shape: "dot", color: rivalColors[(index - marks.length) % 2] };
}

/** An error as a percentage. It is infinite where the exact value is 0 and the answer is not. */
export function errorText(share: number): string {
  if (share === 0) return "0";
  return share === Infinity ? "∞" : share < 1e-7 ? "<0.00001%" : formatPercent(share, 2);
}
