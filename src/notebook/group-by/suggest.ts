import { builtInsOnly, type Engine } from "../../engine/engine.ts";
import { findByName, isMeasure, isScalar, isTemporal } from "../../values/columns.ts";
import { quoteName } from "../../values/quote.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";
import type { GroupByCell, GroupKey } from "./settings.ts";

const sampleRows = 50_000;
const consideredColumns = 100;
const fewValues = 60;

/** Numbers that name something and measure nothing. */
const labelPattern =
  /(^|[\W_])(id|key|index|code|zip|year|month|day|hour|status|lat|lon|latitude|longitude)$/i;

/** What a log of requests is first asked: how long each route takes. */
const timeUnits = ["ns", "µs", "ms", "s"];
const routePattern = /^(path|route|endpoint|cs-uri-stem)$/i;

interface Candidate extends ColumnInfo {
  distinct: number;
}

/** A key and a value that make a useful first chart of the table. */
export async function suggestGrouping(
  engine: Engine,
  table: TableInfo,
): Promise<Pick<GroupByCell, "table" | "keys" | "value">> {
  const candidates = await countDistinct(engine, table);
  const value = chooseValue(candidates);
  const others = candidates.filter((column) => column !== value);
  const key = chooseKey(others, Math.min(table.rowCount, sampleRows));
  return { table: table.name, keys: key ? [key] : [], value: value?.name ?? "" };
}

async function countDistinct(engine: Engine, table: TableInfo): Promise<Candidate[]> {
  const columns = table.columns
    .filter((c) => isScalar(c) || isMeasure(c))
    .slice(0, consideredColumns);
  if (columns.length === 0) return [];
  const counts = columns.map(({ name }) => `count(DISTINCT ${quoteName(name)})`);
  // Rows from all over the table: a file is often sorted by the very column that makes the best key.
  const sample = `USING SAMPLE reservoir(${sampleRows} ROWS) REPEATABLE (1)`;
  const { rows } = await engine.query(
    `SELECT ${counts.join(", ")} FROM ${quoteName(table.name)} ${sample}`,
    builtInsOnly,
  );
  return columns.map((column, index) => ({ ...column, distinct: Number(rows[0][index]) }));
}

function namesSomething({ name }: ColumnInfo): boolean {
  return labelPattern.test(name.replace(/([a-z])([A-Z])/g, "$1_$2"));
}

function chooseValue(columns: Candidate[]): Candidate | undefined {
  const numbers = columns.filter((column) => isMeasure(column) && column.distinct > 0);
  const measures = numbers.filter((column) => !namesSomething(column));
  const durations = measures.filter(({ unit }) => timeUnits.includes(unit ?? ""));
  return (
    numbers.find((column) => column.kind === "sketch") ??
    durations.find(({ name }) =>
      /^(request_time|time-taken|(target|backend)_processing_time)$/.test(name),
    ) ??
    durations[0] ??
    measures.find((column) => column.distinct > 12) ??
    measures.at(-1) ??
    numbers.at(-1)
  );
}

function chooseKey(columns: Candidate[], rowCount: number): GroupKey | undefined {
  const varied = columns.filter((column) => column.distinct > 1);
  const repeating = varied.filter((column) => column.distinct < rowCount);
  const few = repeating.filter((column) => column.distinct <= fewValues);
  const texts = (among: Candidate[]): Candidate[] =>
    among.filter((column) => column.kind === "text");
  const column =
    texts(few).find(({ name }) => routePattern.test(name)) ??
    texts(few)[0] ??
    texts(repeating).find(({ distinct }) => distinct <= rowCount / 10) ??
    few.find(({ kind }) => kind === "integer" || kind === "boolean") ??
    varied.find(isTemporal) ??
    texts(varied).find(({ distinct }) => distinct <= fewValues);
  return column && keyOn(column);
}

/** A key on the column. Dates and times start out by day. */
export function keyOn(column: ColumnInfo): GroupKey {
  return isTemporal(column) ? { column: column.name, unit: "day" } : { column: column.name };
}

/**
 * The cell moved to another table, with a key and a value that suit it. Filters and aggregates all
 * stay: one whose column is missing fails the cell, where dropping it would change the numbers.
 */
export function forTable(cell: GroupByCell, { name, columns }: TableInfo): GroupByCell {
  const has = (column: string): boolean => findByName(columns, column) !== undefined;
  const keys = cell.keys.filter((key) => has(key.column));
  const text = columns.find(({ kind }) => kind === "text");
  const measures = columns.filter(isMeasure);
  const value =
    findByName(measures, cell.value) ??
    measures.find(({ kind }) => kind === "sketch") ??
    measures.find((column) => !namesSomething(column));
  return {
    ...cell,
    table: name,
    keys: keys.length === 0 && text ? [keyOn(text)] : keys,
    value: value?.name ?? "",
    aggregates: cell.aggregates.map((aggregate) => ({
      ...aggregate,
      // The table's own name stands for its whole row.
      columns: aggregate.columns.map((it) => (it === cell.table && !has(it) ? name : it)),
    })),
  };
}
