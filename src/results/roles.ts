/** What a Group by cell knows of its result's columns. */
export interface Roles {
  keys: string[];
  /** Each is a t-digest's estimate. */
  percentiles: { q: number; column: string }[];
  /** What the percentiles are of. */
  measure: string;
  digest?: string;
}

/** What is traced is in lower case, but it sees through a column of digests to what they hold. */
export function quantityOf(traced: string | undefined, { measure }: Roles): string {
  return traced === undefined || traced === measure.toLowerCase() ? measure : traced;
}
