import type { Arrangement, RowSource } from "./row-source.ts";

/** Under the title of a chart whose table shows only some of its rows. */
export const chartIgnoresSearch =
  "The table's search and column filters do not apply to this chart.";

export function isFiltered({ filters, search }: Arrangement): boolean {
  return search.trim() !== "" || filters.some(({ value }) => String(value).trim() !== "");
}

/** The search, filters and sort that apply to some rows, as sentences. */
export function describeArrangement({ table, arrangement, problems }: RowSource): string[] {
  const exists = ({ id }: { id: string }): boolean => table.columns.some(({ name }) => name === id);
  const search = arrangement.search.trim();
  const filters = arrangement.filters
    .filter((filter) => exists(filter) && String(filter.value).trim() !== "")
    .map(
      ({ id, value }) =>
        `Filter on ${id}: “${String(value).trim()}”${problems.has(id) ? ", which is not valid and was not applied" : ""}.`,
    );
  const order = arrangement.sorting
    .filter(exists)
    .map(({ id, desc }) => `${id}, ${desc ? "descending" : "ascending"}`);
  return [
    ...(search ? [`Search: “${search}”.`] : []),
    ...filters,
    ...(order.length > 0 ? [`Sorted by ${order.join(", then by ")}.`] : []),
  ];
}
