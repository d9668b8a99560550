/**
 * A timestamp that has digits beyond the millisecond, on its way to a function. It is plain data,
 * because a Date would lose any property of its own when it crosses to a worker.
 */
export interface FineTime {
  $milliseconds: number;
  /** From 1 to 999. */
  microseconds: number;
}

export function fineTime(milliseconds: number, microseconds: number): FineTime {
  return { $milliseconds: milliseconds, microseconds };
}

export function isFineTime(value: unknown): value is FineTime {
  return typeof value === "object" && value !== null && "$milliseconds" in value;
}

/** As a function sees it: a Date, with the rest in a property that comparisons and copies pass over. */
export function dateOf({ $milliseconds, microseconds }: FineTime): Date {
  return Object.defineProperty(new Date($milliseconds), "microseconds", { value: microseconds });
}
