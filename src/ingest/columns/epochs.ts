/** Times that are written as a count of seconds, or of parts of one, since 1970. */
import { formatList } from "../../values/plural.ts";
import { textOf } from "../cells/grid.ts";
import type { ColumnOptions } from "../request.ts";
import { durations } from "./durations.ts";
import { namesAmount, namesDuration, namesMoment, timeUnitInName } from "./name-hints.ts";
import { type Notation, Trait } from "./notation.ts";

/** `digits` is how many of a count's digits stand for less than a second. */
const scales = ["s", "ms", "µs", "ns"].map((symbol, index) => ({
  ...durations.unitOf(symbol)!.unit,
  digits: 3 * index,
}));
type Scale = (typeof scales)[number];

/** From 1990 to 2100, in microseconds. No count is in this range in two scales. */
const [earliest, latest] = [631_152_000e6, 4_102_444_800e6];
/** The year 5138. A count that would be later is taken to be of a finer unit. */
const furthest = 1e17;

const [minus, dot, zero, nine] = [45, 46, 48, 57];
const exponential = /^-?\d+(\.\d+)?e\+?\d\d?$/i;
const compactHour = /^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d[0-2]\d$/;
const encoder = new TextEncoder();

/**
 * Unasked, the name must suggest a time and every count must be a recent one. Where the type is
 * chosen, other counts are read too, all in the coarsest unit that suits them.
 */
export function epochNotations(name: string, options: ColumnOptions): Notation[] {
  const named = scales.filter(({ symbol }) => symbol === timeUnitInName(name));
  if (options.type) {
    const symbol = durations.unitOf(options.unit ?? "")?.unit.symbol;
    const chosen = scales.find((scale) => scale.symbol === symbol);
    if (chosen) return [inOneScale(chosen)];
    return [recent(scales, true), ...[...named, ...scales].map(inOneScale)];
  }
  if (!namesMoment(name) || namesDuration(name) || namesAmount(name)) return [];
  return [recent(named.length > 0 ? named : scales, false)];
}

/** Each count's size tells its unit, so files that differ in it can be one table. */
function recent(allowed: Scale[], takesZero: boolean): Notation {
  const met = new Set<Scale>();
  return notation(met, (bytes, start, end, values, row) => {
    const scale = scales[Math.max(0, Math.ceil((wholeDigits(bytes, start, end) - 10) / 3))];
    const traits = scale ? readCount(bytes, start, end, scale, values, row) : 0;
    if (traits && takesZero && values[row] === 0) return traits;
    if (!traits || values[row] < earliest || values[row] >= latest) return 0;
    if (!allowed.includes(scale)) return 0;
    met.add(scale);
    // 2024030410 is more likely an hour of 2024 than a second of 2034.
    const mayBeHour = end - start === 10 && [zero, nine].includes(bytes[start + 1]);
    return mayBeHour && compactHour.test(textOf(bytes, start, end)) ? traits : traits | Trait.sure;
  });
}

function inOneScale(scale: Scale): Notation {
  return {
    ...notation(new Set([scale]), (bytes, start, end, values, row) => {
      const traits = readCount(bytes, start, end, scale, values, row);
      return Math.abs(values[row]) < furthest ? traits : 0;
    }),
    exact(bytes, start, end) {
      const [whole, fraction = ""] = inDigits(textOf(bytes, start, end)).split(".");
      return BigInt(whole + fraction.padEnd(6, "0").slice(0, 6)) / 10n ** BigInt(scale.digits);
    },
  };
}

function notation(met: Set<Scale>, read: Notation["read"]): Notation {
  const units = (): string => formatList([...met].map(({ words }) => words!)) || "seconds";
  return {
    family: "date",
    richer: {
      isLikely: (traits) => (traits & Trait.sure) !== 0,
      reading: () => `as times in UTC, from ${units()} since 1970`,
    },
    read(bytes, start, end, values, row) {
      const traits = read(bytes, start, end, values, row);
      if (traits || end - start > 30) return traits;
      const text = textOf(bytes, start, end);
      if (!exponential.test(text)) return 0;
      const digits = encoder.encode(inDigits(text));
      return read(digits, 0, digits.length, values, row);
    },
  };
}

/** 1.7908488E9, as Java and R write large doubles, becomes 1790848800.000000. */
function inDigits(text: string): string {
  return exponential.test(text) ? Number(text).toFixed(6) : text;
}

function wholeDigits(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] !== dot) at++;
  return at - start;
}

/** Like `Notation.read`. It takes the digits down to microseconds, since a double cannot hold all. */
function readCount(
  bytes: Uint8Array,
  start: number,
  end: number,
  scale: Scale,
  values: Float64Array,
  row: number,
): number {
  const first = bytes[start] === minus ? start + 1 : start;
  const whole = wholeDigits(bytes, first, end);
  if (whole === 0) return 0;
  let traits = Trait.fits | Trait.richer | Trait.time | Trait.epoch;
  let wanted = whole - scale.digits + 6;
  let count = 0;
  for (let at = first; at < end; at++) {
    if (at === first + whole) continue;
    const digit = bytes[at] - zero;
    if (digit < 0 || digit > 9) return 0;
    if (wanted-- > 0) count = count * 10 + digit;
    else if (digit > 0) traits |= Trait.nanoseconds;
  }
  for (; wanted > 0; wanted--) count *= 10;
  values[row] = first > start ? -count : count;
  return traits;
}
