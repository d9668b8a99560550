import { otherZoneOf, zoneLabel } from "../values/column-zone.ts";
import { findByName, isNumeric, isTemporal } from "../values/columns.ts";
import { epochMilliseconds } from "../values/format/date.ts";
import { quoteText } from "../values/quote.ts";
import type { ColumnInfo } from "../values/rows.ts";
import { defaultZone } from "../values/time-zone.ts";
import { readTime, utcText } from "../values/written-time.ts";
import { readingSql } from "./result-sql.ts";

const comparisons = ["=", "!=", "<", "<=", ">", ">="] as const;
export const filterTests = [...comparisons, "contains", "is null", "is not null"] as const;

/** A condition on one column. Cells store them, and a table's filter fields are parsed into them. */
export interface Filter {
  column: string;
  test: (typeof filterTests)[number];
  /** As the user typed it. */
  value: string;
  /** Keeps exactly the rows that the test would not. Unlike `!=`, that includes NULLs. */
  negated?: boolean;
  /** Compares the column's text. A time is cut to the value's length, so 2024-03 is all of March. */
  asText?: boolean;
}

/** Plainer signs for some of the tests. */
export const filterSigns: Partial<Record<Filter["test"], string>> = {
  "!=": "≠",
  "<=": "≤",
  ">=": "≥",
};

/** A number for a filter. SQL reads plain digits as a DECIMAL, so a long one gets an exponent to stay exact. */
export function numberText(value: number): string {
  return String(value).length > 15 ? value.toExponential() : String(value);
}

/** Until it has its value, a cell's filter keeps every row. */
export function isFilledIn({ test, value }: Filter): boolean {
  return value !== "" || test.endsWith("null");
}

/** A cell's filters as a sentence, or "" if they keep every row. It names the zone of its times. */
export function describeFilters(filters: Filter[], columns: ColumnInfo[] = []): string {
  const conditions = filters
    .filter(isFilledIn)
    .map(({ column, test, value }) =>
      test.endsWith("null")
        ? `${column} ${test}`
        : `${column} ${filterSigns[test] ?? test} ${value}${zoneAfter(value, findByName(columns, column))}`,
    );
  return conditions.length > 0 ? `Only rows where ${conditions.join(" and ")}.` : "";
}

/** " (Europe/Berlin)" after a time that names no zone of its own. */
function zoneAfter(value: string, column: ColumnInfo | undefined): string {
  const zone = column && isTemporal(column) && !readTime(value)?.zone && zoneLabel(column);
  return zone ? ` (${zone})` : "";
}

const numberPattern = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const datePattern = /^\d{4}-\d\d-\d\d$/;
const periodPattern = /^\d{4}(-\d\d(-\d\d( \d\d(:\d\d(:\d\d(\.\d+)?)?)?)?)?)?$/;

/**
 * The filter as a SQL condition, in which `name` stands for the column. Throws, in words for the
 * user, if the value does not suit the column.
 */
export function filterSql(filter: Filter, column: ColumnInfo, name: string): string {
  const { test, value, negated, asText } = filter;
  if (negated) return `(${filterSql({ ...filter, negated: false }, column, name)}) IS NOT TRUE`;
  if (test === "is null" || test === "is not null") return `${name} ${test.toUpperCase()}`;
  const reading = readingSql(column, name);
  const text = `CAST(${reading} AS VARCHAR)`;
  if (test === "contains") {
    return `contains(lower(${column.kind === "text" ? name : text}), lower(${quoteText(value)}))`;
  }
  if (asText) {
    if (!isTemporal(column)) return `${text} ${test} ${quoteText(value)}`;
    // A period with an offset is compared on the clock that has that offset.
    const { period, zone = column.zone } = splitPeriod(value);
    const local = readingSql({ ...column, zone }, name);
    const time = column.type === "TIMESTAMP_NS" ? local : `CAST(${local} AS TIMESTAMP)`;
    return `left(CAST(${time} AS VARCHAR), ${period.length}) ${test} ${quoteText(period)}`;
  }
  // A bare date means the whole day, not its midnight.
  const wholeDay = column.kind === "timestamp" && datePattern.test(value.trim());
  return `${wholeDay ? `CAST(${reading} AS DATE)` : name} ${test} ${literal(value, column)}`;
}

/** Not always quoted text, because DuckDB would round '2.5' to compare it with an integer column. */
function literal(typed: string, column: ColumnInfo): string {
  const value = typed.trim();
  const refuse = (wanted: string): never => {
    throw new Error(`The filter on ${column.name} needs ${wanted}, not “${typed}”.`);
  };
  if (isNumeric(column)) return numberPattern.test(value) ? value : refuse("a number such as 12.5");
  if (isTemporal(column)) {
    if (datePattern.test(value)) return `DATE ${quoteText(value)}`;
    const time = readTime(value) ?? refuse("a date such as 2024-03-31 or 2024-03-31 14:30");
    if (time.zone && column.clock && !column.zone)
      refuse(`a time without an offset, as it is in ${column.clock}`);
    const isUtc = !time.zone && !otherZoneOf(column);
    return `TIMESTAMP ${quoteText(isUtc ? value : `${utcText(time, column.zone ?? defaultZone)}Z`)}`;
  }
  if (column.kind === "boolean") {
    return /^(true|false)$/i.test(value) ? value.toUpperCase() : refuse("true or false");
  }
  return quoteText(typed);
}

/**
 * Reads what was typed in a table's filter field, in the forms that docs/results.md lists. A row
 * must pass every filter. Throws, in words for the user, if the text does not suit the column.
 */
export function parseFilters(typed: string, column: ColumnInfo): Filter[] {
  const text = typed.trim();
  const filter = (test: Filter["test"], value = ""): Filter => ({
    column: column.name,
    test,
    value,
  });
  if (/^(is )?null$/i.test(text)) return [filter("is null")];
  if (/^(!|(is )?not )null$/i.test(text)) return [filter("is not null")];
  const [, operator = "", operand] = /^(<=|>=|!=|<>|[<>=!])?\s*(.*)$/s.exec(text)!;
  const negated = ["!", "!=", "<>"].includes(operator);

  if (!isNumeric(column) && !isTemporal(column)) {
    if (operator === "!") return [{ ...filter("contains", operand), negated }];
    if (operator === "=" || negated) return [{ ...filter("=", operand), negated, asText: true }];
    return [filter("contains", text)];
  }
  const compare = (test: Filter["test"], bound: string): Filter =>
    isNumeric(column)
      ? { ...filter(test, parseNumber(bound.trim(), column)), negated }
      : { ...filter(test, parsePeriod(bound.trim(), column)), negated, asText: true };
  const range = operator === "" && /^(.+?)\.\.(.+)$/.exec(operand);
  if (range) return [compare(">=", range[1]), compare("<=", range[2])];
  return [compare(comparisons.find((test) => test === operator && !negated) ?? "=", operand)];
}

function parseNumber(text: string, { name }: ColumnInfo): string {
  const plain = text.replace(/^[+-]?\d{1,3}(,\d{3})+(?!\d)/, (whole) => whole.replaceAll(",", ""));
  if (numberPattern.test(plain)) return plain;
  throw new Error(`${name} holds numbers. Filter it like 5, >= 5, != 5, 1..10 or null.`);
}

/** Takes an offset or a zone off the end of a time. */
function splitPeriod(text: string): { period: string; zone?: string } {
  const { zone } = readTime(text) ?? {};
  const period = zone ? text.slice(0, -zone.length).trim() : text;
  return { period: period.replace("T", " "), zone };
}

/** The start of an ISO timestamp, from a year to a fraction of a second. */
function parsePeriod(text: string, { name, clock, zone }: ColumnInfo): string {
  const { period, zone: typedZone } = splitPeriod(text);
  if (typedZone && clock && !zone) throw new Error(`${name} is in ${clock}. Leave the offset out.`);
  const start = period + "0000-01-01 00:00".slice(period.length);
  if (periodPattern.test(period) && !Number.isNaN(epochMilliseconds(start)))
    return typedZone ? `${period} ${typedZone}` : period;
  throw new Error(`${name} holds dates. Filter it like 2024-03, >= 2024-03-15 or 2023..2024.`);
}
