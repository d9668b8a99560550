import type { Source } from "./bytes/source.ts";
import type { Detected, ImportNotice, ReadOptions } from "./request.ts";

/** One pass over one file: what its reader is given, and where it writes down what it finds. */
export interface Reading {
  source: Source;
  options: ReadOptions;
  detected: Detected;
  notices: ImportNotice[];
  /** Rows below the header that were not loaded. */
  leftOut: number;
}

export function startReading(source: Source, options: ReadOptions): Reading {
  const detected = { format: source.format, ...(source.gzip && { gzip: true }) };
  return { source, options, detected, notices: [], leftOut: 0 };
}

/** What a notice calls the place of a row in the file. */
export function placeNoun({ format }: Detected): string {
  return format === "xlsx" ? "row" : "line";
}
