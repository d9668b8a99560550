import type { SketchNote } from "../values/sketch-notes.ts";
import type { FileSource } from "./bytes/source.ts";
import type { Folder } from "./folders/table-folders.ts";
import type {
  ColumnOptions,
  ColumnReport,
  Detected,
  ImportNotice,
  ReadOptions,
} from "./request.ts";
import type { StagingTable } from "./staging-table.ts";

/** The load of some files into one table. */
export interface LoadContext {
  sources: FileSource[];
  /** About the choice of those sources and of their layout. */
  notices: ImportNotice[];
  folder: Folder;
  options: ReadOptions;
  /** Only the first batch of rows is wanted. */
  preview: boolean;
  table: StagingTable;
  /** Changes the words beside the progress bar. */
  announce(step: string): void;
}

/** One pass over one file: what its reader is given, and where it records what it finds. */
export interface ReadContext extends Pick<LoadContext, "options" | "preview"> {
  source: FileSource;
  detected: Detected;
  notices: ImportNotice[];
  /**
   * What the file or its format states about columns, by name: a `unit`, and for text cells a `type`
   * or convention too. Set it before the column's first batch. The user's options win over it.
   */
  declared: Map<string, ColumnOptions>;
  /** The typed columns whose times have a zone other than UTC in the file. */
  movedToUtc: Set<string>;
  sketchNotes?: SketchNote[];
  rowCount: number;
  /** It is CSV such as we write, whose text may have a guard against spreadsheets. */
  isWrittenAsOurs?: boolean;
  /** How many rows below the header were not loaded. */
  leftOut: number;
}

/** What a load has put in its staging table. */
export interface LoadResult {
  files: ReadContext[];
  columns: ColumnReport[];
  /** About the columns. Each file has its own notices too. */
  notices: ImportNotice[];
}

export function readContext(source: FileSource, { options, preview }: LoadContext): ReadContext {
  const { format, packing, archive, layout } = source;
  const detected: Detected = {
    format,
    ...(layout && { layout: layout.noun }),
    ...(packing && packing.name !== "zip" && { [packing.name]: true }),
    ...(archive && { archive }),
  };
  return {
    source,
    options,
    preview,
    detected,
    notices: [],
    declared: new Map(),
    movedToUtc: new Set(),
    rowCount: 0,
    leftOut: 0,
  };
}

/** What a notice calls the place of a row in the file. */
export function placeNoun({ format }: Detected): string {
  return format === "xlsx" ? "row" : "line";
}
