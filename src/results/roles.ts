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
  buckets?: Bucket[];
}

/** A key whose values are the starts of time buckets, or of bins. */
export interface Bucket {
  column: string;
  /** Its usual length, in milliseconds for times. */
  width: number;
  /** Its length, if that is a number of months. */
  months?: number;
  /** It keeps its place on the clock, so a clock change makes it longer or shorter. */
  stretches?: boolean;
  /** A row of the result also covers some buckets before its own. */
  rolls?: boolean;
}
