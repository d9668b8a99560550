import { needsGuard, needsQuotes } from "../../values/csv-text.ts";
import type { Value } from "../../values/rows.ts";
import { parseType, type SqlType } from "../../values/sql-type.ts";
import { valueText } from "../../values/value-text.ts";
import type { FileEncoder } from "./encoder.ts";

/** NULL is an empty field, and empty text is `""`. An apostrophe keeps a formula from running. */
function field(value: Value, type?: SqlType): string {
  if (value === null) return "";
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  let text = valueText(value, type);
  if (needsGuard(text)) text = `'${text}`;
  return needsQuotes(text) ? `"${text.replaceAll('"', '""')}"` : text;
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
