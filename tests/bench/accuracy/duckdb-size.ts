/**
 * DuckDB does not export the digest behind `approx_quantile`, but its answers give the size away:
 * they lie on a line that bends once at each centroid.
 */

const probeCount = 8000;

/** Closer together in the tails, as centroids are, and exact as the FLOATs that DuckDB takes. */
export const probes = Array.from({ length: probeCount }, (_, i) => {
  const q = Math.sin((Math.PI / 2) * ((i + 0.5) / probeCount)) ** 2;
  return Math.round(q * 2 ** 24) / 2 ** 24;
}).filter((q, i, all) => q !== all[i - 1]);

/**
 * Counts the straight pieces in the answers at `probes`; one bend lies between each two. Neighbours
 * on one line, as repeated values are, count as one, so the count is never too high.
 */
export function centroidCount(answers: ArrayLike<number>): number {
  const slopeAfter = (i: number) => (answers[i + 1] - answers[i]) / (probes[i + 1] - probes[i]);
  const same = (a: number, b: number) => Math.abs(a - b) <= 1e-6 * Math.abs(a);
  let pieces = 0;
  let lastSlope = NaN;
  for (let i = 0; i + 2 < probes.length; i++) {
    const slope = slopeAfter(i);
    if (!same(slope, slopeAfter(i + 1)) || same(slope, lastSlope)) continue;
    pieces++;
    lastSlope = slope;
  }
  return pieces - 1;
}
