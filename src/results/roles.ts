/** What a Group by cell knows of its result's columns. */
export interface Roles {
  keys: string[];
  /** Each is a t-digest's estimate. */
  percentiles: { q: number; column: string }[];
  /** What the percentiles are of. */
  measure: string;
  digest?: string;
}
