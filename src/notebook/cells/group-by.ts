import { describeFilters } from "../../results/filters.ts";
import type { Bucket, Roles } from "../../results/roles.ts";
import { withZone } from "../../values/column-zone.ts";
import { findByName, requireTable } from "../../values/columns.ts";
import { formatCount } from "../../values/plural.ts";
import type { TableInfo } from "../../values/rows.ts";
import type { TaskOptions } from "../../values/task.ts";
import type { CellKind, RunContext } from "../cell-kind.ts";
import { inFormsWords } from "../form-errors.ts";
import { isTimeKey, type QueryKey, stretchesWithClock } from "../group-by/keys.ts";
import { groupByQuery, type GroupByQuery } from "../group-by/query.ts";
import { groupBySchema, type GroupByCell } from "../group-by/settings.ts";
import { printTable } from "../print-table.ts";

/** Null until a table is chosen. */
export type GroupByOutput = {
  table: TableInfo;
  query: GroupByQuery;
  /** The result in words, such as "delay by origin". */
  title: string;
  /** The filters, weight and window that it was made with, as sentences. */
  scope: string;
  roles: Roles;
  partitions: number;
  notices: string[];
  /** What it was made from. */
  cell: GroupByCell;
  source: TableInfo;
  /** Runs the cell again with other settings, which must include another name. */
  vary(changes: Partial<GroupByCell>): Promise<GroupByOutput>;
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
  run: runGroupBy,
  sqlOf: (_, output) => output?.query.sql,
  notices: (output) => output?.notices ?? [],
  print: (output, engine) => printTable(output && output.table, engine),
};

type Surroundings = Pick<RunContext<unknown>, "engine" | "tables" | "ownNames"> & {
  options: TaskOptions & { partitions: number; zone: string };
};

async function runGroupBy(
  cell: GroupByCell,
  { engine, options, tables, ownNames }: Surroundings,
): Promise<GroupByOutput> {
  if (cell.table === "") return null;
  const source = requireTable(tables, cell.table);
  const query = groupByQuery(cell, source, ownNames);
  const notices = [...query.caveats];
  const onNotice = (message: string) => notices.push(message);
  const stored = await inFormsWords(
    { ...cell, table: source },
    engine.store(cell.name, query.sqlBeside(ownNames), { ...options, onNotice, fromForm: true }),
  );
  const table = stored && withZone(withClocksOfKeys(stored, query), options.zone);
  const keys = query.keys.map((key) => key.column);
  const value = findByName(source.columns, cell.value);
  const measure = (value?.sketch && value.quantity) || cell.value || cell.table;
  const { partitions, zone } = options;
  return (
    table && {
      table,
      query,
      title: keys.length > 0 ? `${measure} by ${keys.join(", ")}` : measure,
      scope: describeGroups(cell, source, query),
      roles: {
        keys,
        percentiles: query.percentiles,
        measure,
        sketch: query.sketch?.column,
        threshold: cell.threshold,
        buckets: query.keys.flatMap(bucketsOf),
      },
      partitions,
      notices,
      cell,
      source,
      vary: (changes) =>
        runGroupBy(
          { ...cell, ...changes },
          { engine, options: { partitions, zone }, tables, ownNames },
        ),
    }
  );
}

function bucketsOf(key: QueryKey): Bucket[] {
  const { column, width, window } = key;
  if (!isTimeKey(key)) return width ? [{ column, width }] : [];
  const months =
    key.unit === "year" ? 12 * key.every : key.unit === "month" ? key.every : undefined;
  return [
    { column, width: key.width, months, stretches: stretchesWithClock(key), rolls: !!window },
  ];
}

/** Which rows a result is made from and how they are counted, as sentences. */
export function describeGroups(cell: GroupByCell, source: TableInfo, query: GroupByQuery): string {
  return [describeFilters(cell.filters, source.columns), ...describeCounting(cell, query)]
    .join(" ")
    .trim();
}

/** What the columns' names do not tell: the weight, and how much each row of the result covers. */
function describeCounting({ weight }: GroupByCell, { keys }: GroupByQuery): string[] {
  const spans = keys.flatMap(({ source, unit, every = 1, width, window }) => {
    if (!unit) return width ? `${source.name} in bins of ${width}.` : [];
    const bucket = formatCount(every, unit);
    if (window)
      return `A rolling window of ${formatCount(every * window, unit)}, in steps of ${bucket}.`;
    return every > 1 ? `Buckets of ${bucket}.` : [];
  });
  return weight ? [`Weighted by ${weight}.`, ...spans] : spans;
}

/** A key that is a day names the zone whose day it is. */
function withClocksOfKeys(table: TableInfo, { keys }: GroupByQuery): TableInfo {
  const columns = table.columns.map((column, index) => {
    const clock = column.kind === "date" && keys[index]?.zone;
    return clock ? { ...column, clock } : column;
  });
  return { ...table, columns };
}
