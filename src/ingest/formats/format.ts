import type { Column } from "@uwdata/flechette";
import type { LayoutLabel } from "../bytes/source.ts";
import type { CellBatch, SumsOf } from "../cells/grid.ts";
import type { ReadContext } from "../context.ts";

/** A format whose cells are text, so that the columns' types must be detected. */
export interface CellFormat {
  /** How its files start, one character for each byte. Without any, `sniffFormat` tells it. */
  signatures?: string[];
  readCells(context: ReadContext, sumsOf: SumsOf): AsyncIterable<CellBatch>;
}

/** How some tool writes text, such as a web server its access log. */
export interface TextLayout extends LayoutLabel {
  /** Whether a file that starts with these lines has this layout. None of them is blank. */
  recognizes(lines: string[]): boolean;
  /** Read plainly, its first row would be taken for a header. */
  losesFirstLine?(lines: string[]): boolean;
  readCells: CellFormat["readCells"];
}

/** A format that states the types of its columns. */
export interface TypedFormat {
  signatures: string[];
  /** For messages, such as "a Parquet file". */
  noun: string;
  /** The first batch has no rows, only the types. */
  readTyped(context: ReadContext): AsyncIterable<TypedBatch>;
}

export interface TypedBatch {
  names: string[];
  columns: Column<unknown>[];
}
