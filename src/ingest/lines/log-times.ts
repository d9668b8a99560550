/** Logs' times in the ISO form, which is read as a timestamp without any interpretation. */

const months = "JanFebMarAprMayJunJulAugSepOctNovDec";
const keyOf = (a: number, b: number, c: number): number => (a << 16) | (b << 8) | c;
const monthNumbers = new Map(
  Array.from({ length: 12 }, (_, month) => {
    const [a, b, c] = new TextEncoder().encode(months.slice(3 * month));
    return [keyOf(a, b, c), month + 1];
  }),
);
const [dash, slash, zero, upperT] = [45, 47, 48, 84];

/** The month of a time such as `10/Oct/2026:13:55:36 +0200`, or 0 if it is no such time. */
export function apacheMonth(bytes: Uint8Array, start: number, end: number): number {
  if (end - start < 20 || bytes[start + 2] !== slash || bytes[start + 6] !== slash) return 0;
  return monthNumbers.get(keyOf(bytes[start + 3], bytes[start + 4], bytes[start + 5])) ?? 0;
}

/** Writes `2026-10-10T` over `10/Oct/2026:`, in place. The time then starts one byte later. */
export function rewriteApacheDate(bytes: Uint8Array, start: number, month: number): void {
  const tens = bytes[start];
  const ones = bytes[start + 1];
  for (let digit = 0; digit < 4; digit++) bytes[start + 1 + digit] = bytes[start + 7 + digit];
  bytes[start + 5] = bytes[start + 8] = dash;
  bytes[start + 6] = zero + (month > 9 ? 1 : 0);
  bytes[start + 7] = zero + (month % 10);
  bytes[start + 9] = tens;
  bytes[start + 10] = ones;
  bytes[start + 11] = upperT;
}

/** A time since 1970, to the millisecond. Undefined if it is none. */
export function isoTime(milliseconds: number): string | undefined {
  return new Date(Math.round(milliseconds)).toJSON() ?? undefined;
}
