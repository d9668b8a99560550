/** Numbers that carry a unit, such as 725 ms and 1.5 GiB. */
import { textOf } from "../cells/grid.ts";
import { type ColumnOptions, decimalMarks } from "../request.ts";
import { type Notation, Trait } from "./notation.ts";
import { numberNotation } from "./numbers.ts";

export interface Unit {
  symbol: string;
  /** In the smallest unit of its kind. */
  size: number;
  /** In a sentence, if not the symbol. */
  words?: string;
}

/** What a cell says: a `count` of one `unit`. A number that stands alone has none. */
export interface Amount {
  count: number;
  unit?: Unit;
  traits: number;
}

/** A kind of quantity. */
export interface Measure {
  family: "duration" | "size";
  /** What a column becomes if it mixes units. */
  common: Unit;
  /** What a way to write a unit stands for, and whether it may as well stand for something else. */
  unitOf(written: string): { unit: Unit; isDoubtful: boolean } | undefined;
  /** Whether a cell may add up several terms, as 1m2.5s does. */
  addsTerms?: boolean;
  /** Reads a cell that is not numbers with units. The amount is in `common`. */
  readOther?(text: string, options: ColumnOptions): Amount | undefined;
  /** Whether a column with this name and these traits is offered unasked. */
  isLikely(name: string, traits: number): boolean;
  /** What more there is to say about a column with these traits. */
  remark?(traits: number, options: ColumnOptions): string | undefined;
}

const [space, plus, comma, minus, dot, zero, nine] = [32, 43, 44, 45, 46, 48, 57];
const longestCell = 80;
const isDigit = (byte: number): boolean => byte >= zero && byte <= nine;

/**
 * A column is in the unit that its options name. Otherwise one unit throughout is kept, and mixed
 * units become the common one.
 */
export function measureNotations(
  measure: Measure,
  name: string,
  options: ColumnOptions,
): Notation[] {
  const chosen = options.unit === undefined ? undefined : measure.unitOf(options.unit)?.unit;
  const targets = chosen ? [{ unit: chosen }] : [{ isFirstMet: true }, { unit: measure.common }];
  return targets.flatMap((target: { unit?: Unit; isFirstMet?: boolean }) => {
    const richer: Notation["richer"] = {
      isLikely: (traits) => measure.isLikely(name, traits),
      unit: () => target.unit?.symbol,
      reading: (traits) =>
        [
          `as ${measure.family}s`,
          target.unit && `in ${target.unit.words ?? target.unit.symbol}`,
          measure.remark?.(traits, options),
        ]
          .filter(Boolean)
          .join(", "),
    };
    return decimalMarks.map((decimalMark): Notation => {
      const number = numberNotation(decimalMark);
      return {
        family: measure.family,
        decimalMark,
        richer,
        read(bytes, start, end, values, row) {
          if (end - start > longestCell) return 0;
          const amount =
            readTerms(measure, number, bytes, start, end) ??
            measure.readOther?.(textOf(bytes, start, end).trim(), options);
          if (!amount) return 0;
          const { count, unit, traits } = amount;
          if (!unit) {
            if (count !== 0 && !options.type) return 0;
            values[row] = count;
            return Trait.fits | traits | (count === 0 ? 0 : Trait.noUnit);
          }
          target.unit ??= unit;
          if (target.isFirstMet && unit !== target.unit && count !== 0) return 0;
          values[row] = convert(count, unit, target.unit);
          return Trait.fits | Trait.richer | traits;
        },
      };
    });
  });
}

/** 1.005 s is 1005 ms, where plain multiplication gives 1004.9999999999999. */
export function convert(count: number, from: Unit, to: Unit): number {
  return from === to ? count : inSmallestUnit(count, from) / to.size;
}

function inSmallestUnit(count: number, { size }: Unit): number {
  const product = count * size;
  const whole = Math.round(product);
  return Math.abs(product - whole) <= Math.abs(product) * 2 * Number.EPSILON ? whole : product;
}

const scratch = new Float64Array(1);

/** Reads numbers that are each followed by a unit, from the largest unit down, or a lone number. */
function readTerms(
  measure: Measure,
  number: Notation,
  bytes: Uint8Array,
  start: number,
  end: number,
): Amount | undefined {
  while (start < end && bytes[start] === space) start++;
  const sign = bytes[start] === minus ? -1 : 1;
  let at = bytes[start] === minus || bytes[start] === plus ? start + 1 : start;
  let [sum, traits] = [0, 0];
  let last: Unit | undefined;
  while (at < end) {
    const numberEnd = endOfNumber(bytes, at, end);
    const found = numberEnd > at ? number.read(bytes, at, numberEnd, scratch, 0) : 0;
    if (!found) return undefined;
    traits |= found & (Trait.conventional | Trait.grouped);
    const count = scratch[0];
    for (at = numberEnd; at < end && !isDigit(bytes[at]);) at++;
    const written = textOf(bytes, numberEnd, at).trim();
    if (written === "" && at === end && !last) return { count: sign * count, traits };

    const { unit, isDoubtful } = measure.unitOf(written.replace(/,$/, "")) ?? {};
    if (!unit || (last && unit.size >= last.size)) return undefined;
    if (at === end && !last) {
      // The 80s and the 1990s are decades.
      const isDecade = written === "s" && count % 10 === 0 && !(found & Trait.fraction);
      const sureness = isDoubtful || isDecade ? Trait.doubtful : Trait.sure;
      return { count: sign * count, unit, traits: traits | sureness | unitTraits(unit) };
    }
    if (!measure.addsTerms) return undefined;
    sum += inSmallestUnit(count, unit);
    last = unit;
  }
  const { common } = measure;
  return last && { count: (sign * sum) / common.size, unit: common, traits: traits | Trait.sure };
}

function unitTraits({ size }: Unit): number {
  return size % 1000 === 0 ? Trait.decimalPrefix : 0;
}

/** A space belongs to a number only between digits, as in 1 250 ms. So does an exponent. */
function endOfNumber(bytes: Uint8Array, at: number, end: number): number {
  for (const start = at; at < end; at++) {
    const byte = bytes[at];
    if (isDigit(byte) || byte === dot || byte === comma) continue;
    const isExponent = (byte | 0x20) === 101;
    const next =
      isExponent && (bytes[at + 1] === minus || bytes[at + 1] === plus) ? at + 2 : at + 1;
    if (at === start || !(byte === space || isExponent) || next >= end || !isDigit(bytes[next]))
      break;
    at = next;
  }
  return at;
}
