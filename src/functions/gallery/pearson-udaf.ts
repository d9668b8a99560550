import { Encoders, userDefinedAggregateFunction } from "foldbook";

const { double } = Encoders;

// The textbook formula. Sums are easy to merge, but evaluate subtracts large, nearly equal
// numbers, and loses digits when the values are far from zero. The gallery's pearson does not.
export const pearsonUdaf = userDefinedAggregateFunction({
  inputSchema: { x: double, y: double },
  bufferSchema: { n: double, x: double, y: double, xx: double, yy: double, xy: double },
  dataType: double,
  deterministic: true,
  initialize(sums) {
    sums.n = sums.x = sums.y = sums.xx = sums.yy = sums.xy = 0;
  },
  update(sums, { x, y }) {
    if (x === null || y === null) return;
    sums.n += 1;
    sums.x += x;
    sums.y += y;
    sums.xx += x * x;
    sums.yy += y * y;
    sums.xy += x * y;
  },
  merge(sums, other) {
    sums.n += other.n;
    sums.x += other.x;
    sums.y += other.y;
    sums.xx += other.xx;
    sums.yy += other.yy;
    sums.xy += other.xy;
  },
  evaluate({ n, x, y, xx, yy, xy }) {
    if (!Number.isFinite(xx + yy)) return NaN;
    const spread = Math.sqrt(n * xx - x * x) * Math.sqrt(n * yy - y * y);
    return spread > 0 ? (n * xy - x * y) / spread : null;
  },
});
