import type { Source } from "./bytes/source.ts";
import type { Reading } from "./reading.ts";
import type { ColumnReport, ImportNotice, ReadOptions } from "./request.ts";
import type { Staging } from "./staging.ts";

/** Files to be read into one table. */
export interface Job {
  sources: Source[];
  options: ReadOptions;
  /** The first batch of rows is enough. */
  preview: boolean;
  staging: Staging;
  /** Changes the words beside the progress bar. */
  announce(step: string): void;
}

/** What a job has put in its staging table. */
export interface Filled {
  /** One for each file that was read. */
  readings: Reading[];
  columns: ColumnReport[];
  /** About the columns. Those about a file are in its reading. */
  notices: ImportNotice[];
}
