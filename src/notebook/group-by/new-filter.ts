import type { Filter } from "../../results/filters.ts";
import { isNumeric, isTemporal } from "../../values/columns.ts";
import type { ColumnInfo } from "../../values/rows.ts";
import { isFreeText, namesSomething } from "./column-names.ts";

/** A filter that waits for its value, with the test that is most often wanted of such a column. */
export function newFilter(column: ColumnInfo): Filter {
  const isOrdered = isTemporal(column) || (isNumeric(column) && !namesSomething(column));
  const isSearched = column.kind === "text" && isFreeText(column);
  return { column: column.name, test: isOrdered ? ">=" : isSearched ? "contains" : "=", value: "" };
}
