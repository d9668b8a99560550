import { isNumeric, isTemporal } from "../values/columns.ts";
import { epochMilliseconds } from "../values/format/date.ts";
import { quoteText } from "../values/quote.ts";
import type { ColumnInfo } from "../values/rows.ts";

const number = /^[+-]?(?:(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const datePrefix = /^\d{4}(?:-\d\d(?:-\d\d(?: \d\d(?::\d\d(?::\d\d(?:\.\d+)?)?)?)?)?)?$/;

export function isSearchable({ kind }: ColumnInfo): boolean {
  return kind !== "sketch" && kind !== "binary";
}

/** Whether a column's text holds some words, in any letter case. */
export function containsSql(column: string, words: string): string {
  return `contains(lower(CAST(${column} AS VARCHAR)), lower(${quoteText(words)}))`;
}

/**
 * A column's filter, as typed, as a condition on `sql`. Throws, in words for the user, if it makes
 * no sense for the column. The forms are listed in docs/results.md.
 */
export function filterSql(column: ColumnInfo, sql: string, typed: string): string {
  const text = typed.trim();
  if (/^(is )?null$/i.test(text)) return `${sql} IS NULL`;
  if (/^(!|(is )?not )null$/i.test(text)) return `${sql} IS NOT NULL`;
  const [, operator = "", operand] = /^(<=|>=|!=|<>|[<>=!])?\s*(.*)$/s.exec(text)!;
  const negated = ["!", "!=", "<>"].includes(operator);

  if (!isNumeric(column) && !isTemporal(column)) {
    if (operator === "=") return `CAST(${sql} AS VARCHAR) = ${quoteText(operand)}`;
    if (operator === "!") return `NOT coalesce(${containsSql(sql, operand)}, false)`;
    if (negated) return `CAST(${sql} AS VARCHAR) IS DISTINCT FROM ${quoteText(operand)}`;
    return containsSql(sql, text);
  }

  const compare = (test: string, bound: string): string =>
    isNumeric(column)
      ? compareNumber(column, sql, test, bound.trim())
      : compareDate(column, sql, test, bound.trim());
  const range = operator === "" && /^(.+?)\.\.(.+)$/.exec(operand);
  if (range) return `${compare(">=", range[1])} AND ${compare("<=", range[2])}`;
  return compare(negated ? "IS DISTINCT FROM" : operator || "=", operand);
}

function compareNumber({ name }: ColumnInfo, sql: string, test: string, bound: string): string {
  if (!number.test(bound)) {
    throw new Error(`${name} holds numbers. Filter it like 5, >= 5, != 5, 1..10 or null.`);
  }
  return `${sql} ${test} ${bound.replaceAll(",", "")}`;
}

/** ISO text sorts as time does, so "2001-03" stands for all of March in any comparison. */
function compareDate({ name }: ColumnInfo, sql: string, test: string, bound: string): string {
  const prefix = bound.replace("T", " ");
  const whole = prefix + "0000-01-01 00:00".slice(prefix.length);
  if (!datePrefix.test(prefix) || Number.isNaN(epochMilliseconds(whole))) {
    throw new Error(`${name} holds dates. Filter it like 2024-03, >= 2024-03-15 or 2023..2024.`);
  }
  return `left(CAST(CAST(${sql} AS TIMESTAMP) AS VARCHAR), ${prefix.length}) ${test} '${prefix}'`;
}
