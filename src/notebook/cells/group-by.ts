import { describeFilters } from "../../results/filters.ts";
import type { Roles } from "../../results/roles.ts";
import { withZone } from "../../values/column-zone.ts";
import { requireTable } from "../../values/columns.ts";
import type { TableInfo } from "../../values/rows.ts";
import type { CellKind } from "../cell-kind.ts";
import { inFormsWords } from "../form-errors.ts";
import { groupByQuery, type GroupByQuery } from "../group-by/query.ts";
import { groupBySchema, type GroupByCell } from "../group-by/settings.ts";
import { printTable } from "../print-table.ts";

/** Null until a table is chosen. */
export type GroupByOutput = {
  table: TableInfo;
  query: GroupByQuery;
  /** The result in words, such as "delay by origin". */
  title: string;
  /** The filters that it was made with, as a sentence. */
  scope: string;
  roles: Roles;
  partitions: number;
  notices: string[];
} | null;

export const groupByKind: CellKind<GroupByCell, GroupByOutput> = {
  label: "Group by",
  schema: groupBySchema,
  displayOnly: ["chart"],
  links: ({ name, table, aggregates }) => ({
    result: name,
    reads: [table],
    calls: aggregates.map((aggregate) => aggregate.function),
  }),
  async run(cell, { engine, options, tables, ownNames }) {
    if (cell.table === "") return null;
    const source = requireTable(tables, cell.table);
    const query = groupByQuery(cell, source);
    const notices: string[] = [];
    const onNotice = (message: string) => notices.push(message);
    const stored = await inFormsWords(
      { ...cell, table: source },
      engine.store(cell.name, query.sqlBeside(ownNames), { ...options, onNotice }),
    );
    const table = stored && withZone(withClocksOfKeys(stored, query), options.zone);
    const keys = query.keys.map((key) => key.column);
    const measure = cell.value || cell.table;
    return (
      table && {
        table,
        query,
        title: keys.length > 0 ? `${measure} by ${keys.join(", ")}` : measure,
        scope: describeFilters(cell.filters, source.columns),
        roles: { keys, percentiles: query.percentiles, measure, sketch: query.sketch?.column },
        partitions: options.partitions,
        notices,
      }
    );
  },
  sqlOf: (_, output) => output?.query.sql,
  notices: (output) => output?.notices ?? [],
  print: (output, engine) => printTable(output && output.table, engine),
};

/** A key that is a day names the zone whose day it is. */
function withClocksOfKeys(table: TableInfo, { keys }: GroupByQuery): TableInfo {
  const columns = table.columns.map((column, index) => {
    const clock = column.kind === "date" && keys[index]?.zone;
    return clock ? { ...column, clock } : column;
  });
  return { ...table, columns };
}
