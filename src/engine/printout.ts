import type { SourcePlace } from "../aggregate/failure.ts";

/** One call of `console.log` or its kin in a user's module. */
export interface PrintedLine extends SourcePlace {
  text: string;
}

/** So many lines of one task are shown. */
export const mostLines = 50;

/** What a module has printed. Either list has one line more than `mostLines` if it was cut. */
export interface Printout {
  module: string;
  /** From its top level, as it was defined. */
  topLevel: PrintedLine[];
  /** From its functions, in the last task in which they printed. */
  calls: PrintedLine[];
  /** That task was a check. A query's lines say more, and no check replaces them. */
  inCheck: boolean;
}
