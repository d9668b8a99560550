import type { DateOrder, DecimalMark } from "../request.ts";

/** What reading a cell showed, as bits that are gathered over its column. */
export const Trait = {
  fits: 1,
  /** Another decimal mark or date order would read the cell differently, or not at all. */
  conventional: 1 << 1,
  fraction: 1 << 2,
  grouped: 1 << 3,
  /** Digits that name something, such as 00731 or +4930123456. */
  code: 1 << 4,
  beyondDouble: 1 << 5,
  beyondInteger: 1 << 6,
  percent: 1 << 7,
  noPercent: 1 << 8,
  time: 1 << 9,
  zoned: 1 << 10,
  unzoned: 1 << 11,
  shifted: 1 << 12,
  nanoseconds: 1 << 13,
  /** Among the items of a list. */
  words: 1 << 14,
  numbers: 1 << 15,
} as const;

export type Family = "boolean" | "number" | "date" | "sketch" | "list";

/** One way to write values as text. */
export interface Notation {
  family: Family;
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  /** Puts a cell's value in `values[row]` and gives its traits, or gives 0 if it does not fit. */
  read(bytes: Uint8Array, start: number, end: number, values: Float64Array, row: number): number;
  /** For a cell whose value is an integer too large for a double. */
  exact?(bytes: Uint8Array, start: number, end: number): bigint;
}

const scratch = new Float64Array(1);

/** A lone cell's value, or NaN. */
export function valueOf(notation: Notation, bytes: Uint8Array): number {
  return notation.read(bytes, 0, bytes.length, scratch, 0) ? scratch[0] : NaN;
}
