/** A count with its noun: "1 row", "12,345 rows". It avoids Intl, which Spark's interpreter lacks. */
export function formatCount(count: number, noun: string, plural = `${noun}s`): string {
  const digits = String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${digits} ${count === 1 ? noun : plural}`;
}
