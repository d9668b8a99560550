import type { Value } from "../../values/rows.ts";
import { parseType, type SqlType } from "../../values/sql-type.ts";
import { valueText } from "../../values/value-text.ts";
import type { FileEncoder } from "./encoder.ts";

const formulaStart = /^(?:[\t\r]|\s*[=+\-@＝＋－＠].)/s;
const negativeNumber = /^-\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
/** Spreadsheets split at a comma, a semicolon or a tab, according to their locale. */
const needsQuotes = /^$|^\s|\s$|[",;\t\r\n]/;

/** NULL is an empty field, and empty text is `""`. An apostrophe keeps a formula from running. */
function field(value: Value, type?: SqlType): string {
  if (value === null) return "";
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  let text = valueText(value, type);
  if (formulaStart.test(text) && !negativeNumber.test(text)) text = `'${text}`;
  return needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function delimited(delimiter: string): FileEncoder {
  const line = (values: Value[], types: SqlType[] = []): string =>
    `${values.map((value, index) => field(value, types[index])).join(delimiter)}\n`;
  return async function* (columns, pages) {
    const types = columns.map(({ type }) => parseType(type));
    const utf8 = new TextEncoder();
    yield utf8.encode(line(columns.map(({ name }) => name)));
    for await (const rows of pages) yield utf8.encode(rows.map((row) => line(row, types)).join(""));
  };
}

export const encodeCsv = delimited(",");

/** What spreadsheets expect on the clipboard. */
export const encodeTsv = delimited("\t");
