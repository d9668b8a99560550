import type { Source } from "./bytes/source.ts";
import type { Job } from "./job.ts";
import type { Detected, ImportNotice, ReadOptions } from "./request.ts";

/** One pass over one file: what its reader is given, and where it writes down what it finds. */
export interface Reading {
  source: Source;
  options: ReadOptions;
  /** The first rows are enough. */
  preview: boolean;
  detected: Detected;
  notices: ImportNotice[];
  rowCount: number;
  /** Rows below the header that were not loaded. */
  leftOut: number;
}

export function startReading(source: Source, { options, preview }: Job): Reading {
  const detected = { format: source.format, ...(source.gzip && { gzip: true }) };
  return { source, options, preview, detected, notices: [], rowCount: 0, leftOut: 0 };
}

/** What a notice calls the place of a row in the file. */
export function placeNoun({ format }: Detected): string {
  return format === "xlsx" ? "row" : "line";
}
