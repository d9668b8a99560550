export const powersOfTen = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * The double nearest to `head` followed by the `tailDigits` digits of `tail`, over 10^`decimals`.
 * NaN in the rare case that is too close to call. Programs print doubles with 17 digits, and
 * making a string of each for `Number` would take most of the time of a load.
 */
export function longDecimal(
  head: number,
  tail: number,
  tailDigits: number,
  decimals: number,
): number {
  const [shift, divisor] = [powersOfTen[tailDigits], powersOfTen[decimals]];
  const high = head * shift;
  const low = productError(head, shift, high) + tail;
  const quotient = high / divisor;
  const product = quotient * divisor;
  const correction = (high - product - productError(quotient, divisor, product) + low) / divisor;
  const value = quotient + correction * (1 + 1e-9);
  return value === quotient + correction * (1 - 1e-9) ? value : NaN;
}

/** Exactly what rounding took from a × b (Dekker, "A floating-point technique", 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function highHalf(value: number): number {
  const scaled = value * (2 ** 27 + 1);
  return scaled - (scaled - value);
}
