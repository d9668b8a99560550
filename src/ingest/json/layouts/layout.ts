import type { RowWriter } from "../../cells/row-writer.ts";
import type { ReadContext } from "../../context.ts";
import type { Outline } from "../outline.ts";
import type { Place } from "../scanner.ts";

/** Writes each row's fields in turn, and gives the row's place. */
export type JsonRows = (rows: RowWriter, context: ReadContext) => Iterable<Place>;

/** How some service answers in JSON, where its rows are not a plain list of records. */
export interface JsonLayout {
  /** What a table's `layout` option calls it. */
  name: string;
  /** For messages, such as "a Prometheus answer". */
  noun: string;
  /** The document's rows, if it has this layout. */
  rowsIn(json: Outline): JsonRows | undefined;
}
