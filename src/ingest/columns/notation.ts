import type { ColumnOptions, DateOrder, DecimalMark } from "../request.ts";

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
  /** No plain notation reads the cell so. */
  richer: 1 << 16,
  /** Whether the cell by itself shows the richer reading to be meant, or reads as well otherwise. */
  sure: 1 << 17,
  doubtful: 1 << 18,
  /** A lone number among durations or sizes. */
  noUnit: 1 << 19,
  /** A unit such as kB, which some take for 1,024 bytes. */
  decimalPrefix: 1 << 20,
  /** 1:02:03, and 3:45, which does not show its units. */
  clock: 1 << 21,
  shortClock: 1 << 22,
  debit: 1 << 23,
  credit: 1 << 24,
  epoch: 1 << 25,
  /** A cast of the cell's text might fail, or give another value: (5), or 4 Mar 2024. */
  dressed: 1 << 26,
} as const;

export type Family = "boolean" | "number" | "date" | "duration" | "size" | "sketch" | "list";

/** One way to write values as text. */
export interface Notation {
  family: Family;
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  /** The byte of its decimal mark, if it takes all that `readPlain` does. */
  plainMark?: number;
  /** It is an interpretation. Notations that differ only in their convention share this object. */
  richer?: Richer;
  /** A notation that reads alike all the cells that fit it. */
  base?: Notation;
  /** Puts a cell's value in `values[row]` and gives its traits, or gives 0 if it does not fit. */
  read(bytes: Uint8Array, start: number, end: number, values: Float64Array, row: number): number;
  /** For a cell whose value is an integer too large for a double. */
  exact?(bytes: Uint8Array, start: number, end: number): bigint;
}

/** What is asked of a richer notation, given the traits of a whole column. */
export interface Richer {
  /** Whether to offer it unasked. */
  isLikely(traits: number): boolean;
  /** Completes "was read …". Up to its first comma, it also completes "Read …" on a button. */
  reading(traits: number): string;
  /** The unit of the values. */
  unit?(): string | undefined;
  /** The sign of CR, if the cells or the options settle it. */
  credit?(traits: number): ColumnOptions["credit"];
}

/** Whether two notations differ at most in their decimal mark or date order. */
export function areVariants(a: Notation, b: Notation): boolean {
  return a.family === b.family && a.richer === b.richer;
}

const scratch = new Float64Array(1);

/** A lone cell's value, or NaN. */
export function valueOf(notation: Notation, bytes: Uint8Array): number {
  return notation.read(bytes, 0, bytes.length, scratch, 0) ? scratch[0] : NaN;
}
