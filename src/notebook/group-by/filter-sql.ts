import { isNumeric, isTemporal, requireColumn } from "../../values/columns.ts";
import { quoteText, sqlName } from "../../values/quote.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";
import type { Filter } from "./settings.ts";

const numberPattern = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const datePattern = /^\d{4}-\d\d-\d\d$/;
const timestampPattern = /^\d{4}-\d\d-\d\d[ T]\d\d:\d\d(:\d\d(\.\d+)?)?$/;

/** One SQL condition for each filter that is filled in. */
export function filterConditions(filters: Filter[], table: TableInfo): string[] {
  return filters.flatMap(({ column: columnName, test, value }) => {
    const column = requireColumn(table, columnName);
    const name = sqlName(column.name);
    if (test === "is null" || test === "is not null") return `${name} ${test.toUpperCase()}`;
    if (value === "") return [];
    if (test === "contains") {
      const text = column.kind === "text" ? name : `CAST(${name} AS VARCHAR)`;
      return `contains(lower(${text}), lower(${quoteText(value)}))`;
    }
    // A bare date means the whole day, not its midnight.
    const wholeDay = column.kind === "timestamp" && datePattern.test(value.trim());
    return `${wholeDay ? `CAST(${name} AS DATE)` : name} ${test} ${literal(value, column)}`;
  });
}

/** Typed by its own look: DuckDB would round '2.5' to compare it with an integer column. */
function literal(typed: string, column: ColumnInfo): string {
  const value = typed.trim();
  const refuse = (wanted: string): never => {
    throw new Error(`The filter on ${column.name} needs ${wanted}, not “${typed}”.`);
  };
  if (isNumeric(column)) return numberPattern.test(value) ? value : refuse("a number such as 12.5");
  if (isTemporal(column)) {
    if (datePattern.test(value)) return `DATE ${quoteText(value)}`;
    if (timestampPattern.test(value)) return `TIMESTAMP ${quoteText(value)}`;
    return refuse("a date such as 2024-03-31 or 2024-03-31 14:30");
  }
  if (column.kind === "boolean") {
    return /^(true|false)$/i.test(value) ? value.toUpperCase() : refuse("true or false");
  }
  return quoteText(typed);
}
