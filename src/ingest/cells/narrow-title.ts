import { namesAmount, namesDuration, namesSize } from "../columns/name-hints.ts";
import { cellKind, columnKind } from "./cell-kind.ts";
import { findHeaderRows, isPlaceholder, isUnit } from "./header-rows.ts";

const longestTitle = 5;
const measureWords =
  /(^|[^a-z])(value|answer|score|sales|revenue|cost|qty|quantity|rate|time|weight|height|temp\w*|requests|hits|mean|median|p\d+|n)s?($|[^a-z])|_|\(.+\)/i;
const keyWords =
  /^(name|item|key|label|type|group|category|product|region|country|city|service|route|endpoint|host|user|team|month|day)s?$/i;
const titleWords =
  /(^|\s)(report|export(ed)?|generated|created|summary|results|overview)(\s|$)|:$/i;

/**
 * How many rows are a title, above a table that is no wider than the title is. Its width cannot
 * show it, so the row below it must be words over numbers, and one of the two must look its part.
 */
export function narrowTitleRows(rows: string[][]): number {
  for (let at = 1; at <= longestTitle && at < rows.length - 1; at++) {
    const [row, above, below] = [rows[at], rows.slice(0, at), rows.slice(at + 1, at + 31)];
    if (!row.every((cell) => cellKind(cell) === "text" && !isPlaceholder(cell))) continue;
    const kinds = row.map((_, field) => columnKind(below, field));
    const values = [...row.keys()].filter((field) => ["number", "date"].includes(kinds[field]));
    const holdsValues = (cells: string[]): boolean =>
      values.every((field) => cellKind(cells[field]) === kinds[field]);
    if (values.length === 0 || !holdsValues(below[0])) continue;

    const recurs = below.some((cells) => cells.some((cell, field) => cell === row[field]));
    const followsData = above.slice(1).some((cells) => holdsValues(cells) && !isTitle(cells));
    if (recurs || followsData) return 0;
    if (isSurelyTitle(rows[0])) return at;
    if (findHeaderRows(rows[at - 1], rows.slice(at))) return 0;
    // "metric,value" is a header, even if its first value is a word, as in "host,web1".
    const [field] = values;
    const isHeader = at === 1 && isMeasure(rows[0][field] ?? "") && !isUnit(rows[0][field]);
    const isBetter =
      isMeasure(row[field]) && (!isUnit(row[field]) || keyWords.test(row[1 - field]));
    if (isHeader && values.length === 1 && !isBetter && !isTitle(rows[0])) return 0;
    const namesColumn = (cell: string, field: number): boolean =>
      values.includes(field)
        ? isMeasure(cell)
        : keyWords.test(cell) ||
          (below.length > 1 && below.every((it) => styleOf(it[field]) !== styleOf(cell)));
    return values.length === row.length || row.some(namesColumn) || isTitle(rows[0]) ? at : 0;
  }
  return 0;
}

const isMeasure = (cell: string): boolean =>
  !/^\d/.test(cell) &&
  (measureWords.test(cell) ||
    [isUnit, namesDuration, namesAmount, namesSize].some((is) => is(cell)));

/** How a cell starts: with a capital, a small letter, a digit or some sign. */
const styleOf = (cell = ""): string =>
  cell
    .slice(0, 1)
    .replace(/\p{Ll}/u, "a")
    .replace(/\p{Lu}/u, "A")
    .replace(/\d/, "0");

const isSurelyTitle = ([first, second = ""]: string[]): boolean =>
  titleWords.test(first) || cellKind(second) === "date";

const isTitle = (cells: string[]): boolean =>
  isSurelyTitle(cells) ||
  cells[0].split(" ").length > 2 ||
  (cells[0].includes(" ") && /(^| )(19|20)\d\d$/.test(cells[1] ?? ""));
