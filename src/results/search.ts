import { isNumeric, isSearchable } from "../values/columns.ts";
import { exactDigits } from "../values/decimal.ts";
import { plainSizes } from "../values/format/number.ts";
import { quoteText } from "../values/quote.ts";
import type { ColumnInfo } from "../values/rows.ts";
import { parseType, type ScalarType } from "../values/sql-type.ts";
import type { ColumnLook } from "./column-looks.ts";
import { readingSql } from "./result-sql.ts";
import { shownTextSql } from "./shown-text.ts";

/**
 * A condition for the rows that hold the text in some cell, as the table shows it or in full. `names`
 * stand for the columns.
 */
export function searchSql(looks: ColumnLook[], names: string[], search: string): string {
  const holds = (text: string): string => `contains(lower(${text}), lower(${quoteText(search)}))`;
  const tests = looks.flatMap((look, index) => {
    const { column } = look;
    const name = readingSql(column, names[index]);
    const inFull = isSearchable(column) && holds(`CAST(${name} AS VARCHAR)`);
    const isNull = search.toLowerCase() === "null" && `${name} IS NULL`;
    const shown = holds(shownTextSql(look, name));
    const asShown = isNumeric(column)
      ? `CASE WHEN ${lacksDigitsSql(look, name, search)} THEN false ELSE ${shown} END`
      : shown;
    return [isNull, inFull, mayOnlyBeShown(column, search) && asShown].filter(Boolean);
  });
  return `(${["false", ...tests].join(" OR ")})`;
}

/** Whether the column could show this text where DuckDB's own lacks it. Writing a column out is slow. */
function mayOnlyBeShown(column: ColumnInfo, search: string): boolean {
  if (isNumeric(column)) return /^[\d.,%∞e-]+$/i.test(search) && /[\d∞]/.test(search);
  if (column.kind === "timestamp") return /\d[tz]|t\d/i.test(search);
  return ["list", "binary", "other"].includes(column.kind);
}

/**
 * A quick test that rules out most numbers before they are written out. It speaks only for those
 * that are shown with just the column's decimals, and are too far from a tie for doubles to err.
 */
function lacksDigitsSql({ column, style }: ColumnLook, name: string, search: string): string {
  const { kind, digits } = parseType(column.type) as ScalarType;
  const size = `abs(CAST(${name} AS DOUBLE))`;
  const scaled = `(${size} * 1e${style.decimals})`;
  const error = kind === "float" ? "1e-6" : "1e-14";
  const shownDigits = `'${"0".repeat(style.decimals)}' || TRY_CAST(round(${scaled}) AS BIGINT)`;
  return `${size} < 1e${exactDigits - 1 - (digits?.scale ?? 0)}
    AND (${scaled} >= 1e${style.digits - 1} OR ${scaled} = floor(${scaled}))
    AND ${size} NOT BETWEEN 1e-320 AND 2 * ${plainSizes.least}
    AND abs(${scaled} - floor(${scaled}) - 0.5) > ${scaled} * ${error}
    AND NOT contains(${shownDigits}, '${search.replace(/\D/g, "")}')`;
}
