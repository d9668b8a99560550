import { Trait } from "./notation.ts";

const [comma, minus, dot, zero] = [44, 45, 46, 48];
const powersOfTen = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Reads digits, with a minus and marks, without making a string. Like `Notation.read`, it gives
 * the cell's traits, or 0 for anything else, which may still be a number in another dress.
 */
export function readPlain(
  bytes: Uint8Array,
  start: number,
  end: number,
  mark: number,
  values: Float64Array,
  row: number,
): number {
  const first = bytes[start] === minus ? start + 1 : start;
  let traits = Trait.fits | Trait.noPercent;
  // The first 15 digits, which a double holds exactly, and the rest.
  let head = 0;
  let tail = 0;
  let digits = 0;
  let at = first;
  for (; at < end; at++) {
    const digit = bytes[at] - zero;
    if (digit >= 0 && digit <= 9) {
      head = head * 10 + digit;
      digits++;
    } else if (bytes[at] === mark) break;
    else if (groupsThousands(bytes, first, at, end)) traits |= Trait.grouped | Trait.conventional;
    else return 0;
  }
  if (digits > 15) return 0;
  if (digits > 1 && bytes[first] === zero) traits |= Trait.code;
  if (at < end) traits |= Trait.fraction | Trait.conventional;

  const decimals = Math.max(0, end - at - 1);
  const headEnd = Math.min(end, at + 1 + 15 - digits);
  if (digits + decimals === 0 || digits + decimals > 22) return 0;
  for (at++; at + 4 <= headEnd; at += 4) {
    const four = fourDigits(bytes, at);
    if (four < 0) return 0;
    head = head * 10_000 + four;
  }
  for (; at < headEnd; at++) {
    const digit = bytes[at] - zero;
    if (digit < 0 || digit > 9) return 0;
    head = head * 10 + digit;
  }
  for (; at < end; at++) {
    const digit = bytes[at] - zero;
    if (digit < 0 || digit > 9) return 0;
    tail = tail * 10 + digit;
  }
  // One division of exact numbers rounds correctly.
  const size =
    headEnd === end
      ? head / powersOfTen[decimals]
      : longDecimal(head, tail, end - headEnd, decimals);
  values[row] = first > start ? -size : size;
  return Number.isNaN(size) ? 0 : traits;
}

/** The number that four bytes spell, or -1. Adding 6 carries out of any half-byte above 9. */
function fourDigits(bytes: Uint8Array, at: number): number {
  const word =
    ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) ^ 0x30303030;
  if (((word + 0x06060606) | word) & 0xf0f0f0f0) return -1;
  const pairs = (Math.imul(word >> 8, 10) + word) & 0x00ff00ff;
  return (pairs >> 16) * 100 + (pairs & 0xff);
}

/** Whether there is a mark at `at` with exactly three digits after it and a proper group before. */
function groupsThousands(bytes: Uint8Array, first: number, at: number, end: number): boolean {
  if (bytes[at] !== comma && bytes[at] !== dot) return false;
  let next = at + 1;
  while (next < end && bytes[next] >= zero && bytes[next] <= zero + 9) next++;
  if (next !== at + 4) return false;
  return at - first > 3 ? bytes[at - 4] === bytes[at] : at > first && bytes[first] !== zero;
}

/**
 * The double nearest to `head` followed by the `tailDigits` digits of `tail`, over 10^`decimals`.
 * NaN in the rare case that is too close to call. Programs print doubles with 17 digits, and
 * making a string of each for `Number` would take most of the time of a load.
 */
function longDecimal(head: number, tail: number, tailDigits: number, decimals: number): number {
  const shift = powersOfTen[tailDigits];
  const divisor = powersOfTen[decimals];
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
