import {
  columnFilteringFeature,
  columnResizingFeature,
  columnSizingFeature,
  rowSortingFeature,
  tableFeatures,
  type ColumnDef,
  type Header,
} from "@tanstack/react-table";
import type { ColumnLook } from "../../../results/column-looks.ts";
import type { ResultRow } from "../../../results/row-source.ts";
import { isSearchable } from "../../../values/columns.ts";

/** TanStack Table keeps the state of these. DuckDB does the sorting and the filtering. */
export const features = tableFeatures({
  rowSortingFeature,
  columnFilteringFeature,
  columnSizingFeature,
  columnResizingFeature,
});

export type ResultHeader = Header<typeof features, ResultRow>;

export function columnDefinitions(looks: ColumnLook[]): ColumnDef<typeof features, ResultRow>[] {
  return looks.map(({ column, numeric, width }, index) => ({
    id: column.name,
    accessorFn: (row) => row.values[index],
    size: width,
    minSize: 48,
    sortDescFirst: numeric,
    // The typed text stays as it is, for `filterSql` to read.
    filterFn: () => true,
    enableSorting: isSearchable(column),
    enableColumnFilter: isSearchable(column),
  }));
}
