import { clamp } from "../clamp.ts";
import { toPercent } from "../percentiles.ts";

/** Screens and reports write numbers as SQL does, with a decimal point, whatever the locale. */
const locale = "en-US";
const formats = new Map<string, Intl.NumberFormat>();

function fixed(value: number | bigint, least: number, most: number, grouped = true): string {
  const key = `${least} ${most} ${grouped}`;
  let format = formats.get(key);
  if (!format) {
    format = new Intl.NumberFormat(locale, {
      minimumFractionDigits: least,
      maximumFractionDigits: most,
      useGrouping: grouped,
      signDisplay: "negative",
    });
    formats.set(key, format);
  }
  return format.format(value);
}

/** The decimals that show `digits` significant digits of a value. */
function decimalsFor(value: number, digits: number): number {
  return clamp(digits - 1 - Math.floor(Math.log10(Math.abs(value))), 0, 20);
}

function isExact(value: number, decimals: number): boolean {
  return Math.abs(Number(value.toFixed(decimals)) - value) <= Math.abs(value) * 1e-14;
}

/** A number of another size is written with an exponent. */
export const plainSizes = { least: 1e-6, most: 2 ** 53 };

function needsExponent(value: number): boolean {
  const size = Math.abs(value);
  return size > plainSizes.most || (size > 0 && size < plainSizes.least);
}

/** A number to `digits` significant digits, keeping every digit before the point: 12,346 or 0.1235. */
export function formatNumber(value: number | bigint, digits = 4): string {
  if (typeof value === "bigint" || value === 0) return fixed(value, 0, 0);
  if (Number.isNaN(value)) return "NaN";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "-∞";
  if (needsExponent(value)) return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  return fixed(value, 0, decimalsFor(value, digits));
}

/** A share of 1 as a percentage: 0.01234 is "1.23%". */
export function formatPercent(share: number, digits = 3): string {
  return `${formatNumber(share * 100, digits)}%`;
}

/** A quantile by its usual name: 0.999 is "p99.9". */
export function percentileLabel(q: number): string {
  return `p${toPercent(q)}`;
}

/** How a column's numbers are written. `results/shown-text.ts` writes the same in SQL. */
export interface NumberStyle {
  /** Every value has at least so many. */
  decimals: number;
  /** A value that those decimals would blur gets more, up to so many significant digits. */
  digits: number;
  /** With thousands separators. */
  grouped: boolean;
}

/** Chosen from a sample of a column, so that its decimal points line up and short decimals are exact. */
export function numberStyle(sample: (number | bigint)[], grouped = true): NumberStyle {
  const sizes = sample
    .map((value) => Math.abs(Number(value)))
    .filter((size) => size > 0 && Number.isFinite(size) && !needsExponent(size))
    .sort((a, b) => a - b);
  const typical = sizes[sizes.length >> 1] ?? 1;
  const rounded = clamp(decimalsFor(typical, 4), typical < 1e5 ? 2 : 0, 8);
  const exactly = [0, 1, 2, 3, 4, 5, 6, 7, 8].find((d) => sizes.every((size) => isExact(size, d)));
  const decimals = exactly !== undefined && exactly <= Math.max(3, rounded) ? exactly : rounded;
  return { decimals, digits: decimals < rounded ? 4 : 2, grouped };
}

/** Text is a long DECIMAL, which keeps every digit. */
export function formatInStyle(
  value: number | bigint | string,
  { decimals, digits, grouped }: NumberStyle,
): string {
  if (typeof value === "string") {
    const [whole, fraction = ""] = value.split(".");
    const start = grouped ? whole.replace(/\B(?=(\d{3})+$)/g, ",") : whole;
    return fraction || decimals > 0 ? `${start}.${fraction.padEnd(decimals, "0")}` : start;
  }
  if (typeof value === "bigint" || value === 0) return fixed(value, decimals, decimals, grouped);
  if (!Number.isFinite(value) || needsExponent(value)) return formatNumber(value);
  return fixed(value, decimals, Math.max(decimals, decimalsFor(value, digits)), grouped);
}

/** One format for a column, chosen from a sample of it. */
export function columnNumberFormat(
  sample: (number | bigint)[],
): (value: number | bigint) => string {
  const style = numberStyle(sample);
  return (value) => formatInStyle(value, style);
}
