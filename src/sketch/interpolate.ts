/**
 * The point a `share` of the way from `low` up to `high`. It never decreases as `share` grows, and
 * an infinite end counts only once `share` gives it some weight.
 */
export function interpolate(low: number, high: number, share: number): number {
  if (share <= 0 || low === high) return low;
  if (share >= 1) return high;
  const span = high - low;
  if (span < Infinity) return Math.min(low + span * share, high);
  if (low === -Infinity && high === Infinity) return share < 0.5 ? low : high;
  return low * (1 - share) + high * share;
}
