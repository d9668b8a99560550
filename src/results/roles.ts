/** What a Group by cell knows of its result's columns. */
export interface Roles {
  keys: string[];
  percentiles: { q: number; column: string }[];
  /** What the percentiles are of. */
  measure: string;
  /** The column of each group's sketch. */
  sketch?: string;
  /** A value of the measure that charts mark with a line. */
  threshold?: number;
}
