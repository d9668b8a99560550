import { uniqueName } from "../values/unique-name.ts";
import { kindOf } from "./cells/kinds.ts";
import type { Notebook } from "./notebook.ts";

/** A name that none of the notebook's files and cells gives to a table. */
export function freeTableName(wanted: string, notebook: Notebook): string {
  const fromCells = notebook.cells.flatMap(({ cell }) => {
    const { result, creates = [] } = kindOf(cell).links(cell);
    return result === undefined ? creates : [result, ...creates];
  });
  return uniqueName(wanted, [...notebook.data.map((source) => source.table), ...fromCells]);
}
