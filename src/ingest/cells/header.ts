import { distinctNames } from "../../values/unique-name.ts";
import { placeNoun, type ReadContext } from "../context.ts";
import { info, places, quoted, Tally, warning } from "../notices.ts";
import { checkColumnCount, Refusal } from "../refusal.ts";
import { cellKind, columnKind, commonest } from "./cell-kind.ts";
import type { Grid } from "./grid.ts";
import {
  findHeaderRows,
  type HeaderRows,
  pandasLevels,
  toa5Mark,
  toa5Rows,
} from "./header-rows.ts";
import { narrowTitleRows } from "./narrow-title.ts";

export interface Header {
  /** One for each field; empty where the file gives none. */
  names: string[];
  /** The header's cells as written, or null if there is no header. */
  cells: string[] | null;
  /** The grid's first row of data. */
  firstRow: number;
  /** Every row below is the table's, as in a box: one of NULLs counts, and none is a note. */
  isFramed?: boolean;
}

interface Row {
  index: number;
  line: number;
  cells: string[];
  filled: number;
  extent: number;
  afterBlank: boolean;
}

const sampleRows = 150;
const longestPreamble = 100;

/** Finds the column names in a table's first grid, below any titles, and says what it passed. */
export function findHeader(grid: Grid, context: ReadContext): Header {
  const { options, detected, notices } = context;
  const noun = placeNoun(detected);
  const rows = filledRows(grid, options.headerRow ?? 0);
  if (options.headerRow && rows[0]?.line !== options.headerRow) {
    throw new Refusal(`has no names on ${noun} ${options.headerRow}. Choose another header row.`);
  }
  if (rows.length === 0) throw new Refusal("is empty: none of its cells holds anything.");

  const start = options.headerRow === undefined ? tableStart(rows, detected.delimiter) : 0;
  const [first, ...below] = rows.slice(start);
  const rule = below[0] && isRule(below[0]) ? below[0] : undefined;
  const body = rule ? below.slice(1) : below;
  const headerless = options.headerRow === undefined ? isData(first, body) : !options.headerRow;
  detected.headerRow = headerless ? 0 : first.line;

  if (start > 0) {
    const titles = new Tally<number>();
    for (const { line } of rows.slice(0, start)) titles.add(line);
    notices.push(
      info(
        `${places(noun, titles)}, above the table, ${titles.oneOrMany("was", "were")} left out as a ` +
          `title: ${quoted(rows[0].cells.filter(Boolean).join(", "))}.`,
        {
          label: `Use ${noun} ${rows[0].line} as the header`,
          options: { headerRow: rows[0].line },
        },
      ),
    );
  }
  if (!headerless) {
    const isToa5 = rowAbove(grid, first.index)[0] === toa5Mark;
    const found = isToa5 ? toa5Rows(cellsOf(body)) : findHeaderRows(first.cells, cellsOf(body));
    const more = useHeaderRows(found, body, context);
    const data = body.slice(more?.count);
    const names = namesOf({ ...first, cells: more?.names ?? first.cells }, data, grid, context);
    for (const [field, name] of distinctNames(names).entries()) {
      if (more?.units?.[field]) context.declared.set(name, { unit: more.units[field] });
    }
    const lastRow = (more && body[more.count - 1]) ?? rule ?? first;
    return { names, cells: first.cells, firstRow: dataStart(grid, lastRow.index + 1, context) };
  }
  if (options.headerRow === undefined) {
    notices.push(
      warning(
        `No header was found: ${noun} ${first.line} looks like data, so the columns are numbered.`,
        { label: `Use ${noun} ${first.line} as the header`, options: { headerRow: first.line } },
        { label: "There is no header", options: { headerRow: 0 } },
      ),
    );
  }
  const width = Math.max(first.extent, commonest(body.map(({ cells }) => cells.length)) ?? 0);
  return {
    names: Array<string>(width).fill(""),
    cells: null,
    firstRow: dataStart(grid, first.index, context),
  };
}

/** The nearest one that holds anything. */
function rowAbove(grid: Grid, index: number): string[] {
  while (--index >= 0) if (grid.extent(index) > 0) return grid.texts(index);
  return [];
}

const cellsOf = (rows: Row[]): string[][] => rows.map(({ cells }) => cells);

/** Says that rows below the names are part of the header, unless the user has said they are data. */
function useHeaderRows(
  found: HeaderRows | undefined,
  body: Row[],
  context: ReadContext,
): HeaderRows | undefined {
  const { options, detected, notices } = context;
  const rows = body.slice(0, found?.count ?? 0);
  const last = rows.at(-1);
  if (!found || !last || (options.dataRow ?? Infinity) <= last.line) return undefined;
  const lines = new Tally<number>();
  lines.addEach(rows, ({ line }) => line);
  context.leftOut += lines.count;
  detected.dataRow = last.line + 1;
  notices.push(
    info(
      `${places(placeNoun(detected), lines)} ${lines.oneOrMany("was", "were")} read as ` +
        `${found.what}, not as data: ${quoted(rows[0].cells.filter(Boolean).join(", "))}.`,
      {
        label: `Read ${lines.oneOrMany("it", "them")} as data`,
        options: { dataRow: rows[0].line },
      },
    ),
  );
  return { ...found, count: rows.length };
}

/** The grid's row `from`, or the later one where the user has said that the data starts. */
function dataStart(grid: Grid, from: number, context: ReadContext): number {
  const { options, detected } = context;
  let row = from;
  for (; row < grid.rowCount && grid.lines[row] < (options.dataRow ?? 0); row++) {
    context.leftOut += Number(grid.extent(row) > 0);
    detected.dataRow = options.dataRow;
  }
  if (row === from || row < grid.rowCount) return row;
  throw new Refusal(
    `has no ${placeNoun(detected)} ${options.dataRow} near its start. Choose another first row of data.`,
  );
}

function filledRows(grid: Grid, fromLine: number): Row[] {
  const rows: Row[] = [];
  for (let index = 0; index < grid.rowCount && rows.length < sampleRows; index++) {
    const [line, extent] = [grid.lines[index], grid.extent(index)];
    if (line < fromLine || extent === 0) continue;
    if (rows.length === 0) checkColumnCount(extent);
    const cells = grid.texts(index);
    const afterBlank = index > 0 && grid.extent(index - 1) === 0;
    rows.push({ index, line, cells, filled: cells.filter(Boolean).length, extent, afterBlank });
  }
  return rows;
}

/** The dashes that Markdown and database shells put under the names. */
const isRule = ({ cells }: Row): boolean =>
  cells.every((cell) => /^[-:=+]*$/.test(cell)) && /---|===/.test(cells.join());

const isLabels = ({ cells }: Row): boolean =>
  cells.every((cell) => cell === "" || cellKind(cell) === "text");

/** The first row that is neither a title, a comment, nor a line of facts such as "Account,123". */
function tableStart(rows: Row[], delimiter?: string): number {
  // Spaces are the delimiter only where the first row has the names, be it a single one.
  if (delimiter === " " && rows[0].filled === 1 && rows[1]?.cells[0] === "1") return 0;
  const logger = rows.slice(0, -1).findIndex(({ cells }) => cells[0] === toa5Mark);
  if (logger >= 0 && logger < 10) return logger + 1;
  if (pandasLevels(rows[0].cells, cellsOf(rows.slice(1, 6)))) return 0;
  const wide = rows.filter(({ filled }) => filled > 1);
  if (wide.length < Math.min(2, rows.length - 1) || wide.length === 0) {
    return rows.length > 2 && rows[1].afterBlank && !rows[2].afterBlank && isLabels(rows[1])
      ? 1
      : 0;
  }
  const usualFill = commonest(wide.map(({ filled }) => filled)) ?? 0;
  // The header of an index and one column has a single name, in second place.
  const isTitle = (row: Row): boolean =>
    row.filled === 1 && !(row.extent === 2 && wide[0].cells[0] !== "" && wide[0].extent === 2);
  const start = rows.findIndex((row) => !isTitle(row));

  for (let index = start + 1; index < Math.min(rows.length - 1, longestPreamble); index++) {
    const row = rows[index];
    if (row.filled < usualFill - 1 || row.filled < 2 || !isLabels(row)) continue;
    const standsOut = !isLabels(rows[index + 1]) || hasUnitsBelow(rows.slice(index));
    const isPreamble = (above: Row): boolean =>
      isTitle(above) ||
      (standsOut && /^(#|\/\/)/.test(above.cells[0]) && above.cells[0].length > 1) ||
      (standsOut && above.filled <= row.filled / 2) ||
      (standsOut && above.filled < row.filled && isLabels(above)) ||
      ((standsOut || row.afterBlank) && above.extent < row.extent) ||
      (row.afterBlank && (!isLabels(above) || above.cells[0].endsWith(":")));
    if (rows.slice(start, index).every(isPreamble)) return index;
  }
  const isNarrow = usualFill === 2 && rows[start].extent === 2;
  return (
    start +
    (isNarrow ? narrowTitleRows(rows.slice(start).map(({ cells }) => cells.slice(0, 2))) : 0)
  );
}

function hasUnitsBelow([header, ...below]: Row[]): boolean {
  if (below.length < 2 || isLabels(below[1])) return false;
  return findHeaderRows(header.cells, cellsOf(below))?.units !== undefined;
}

/** A time and then words, as a line of a log starts. */
const logEntry = /^\[?\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d:\d\d\S* +\S+ +\S/;

/** Whether the first row looks just like the rows below it, numbers and all. */
function isData(first: Row, body: Row[]): boolean {
  const below = body.slice(0, 30).map(({ cells }) => cells);
  if (body.length > 0 && [first, body[0]].every(({ cells }) => logEntry.test(cells[0])))
    return true;
  const values: string[] = [];
  for (const [field, cell] of first.cells.entries()) {
    const [kind, usual] = [cellKind(cell), columnKind(below, field)];
    if (kind === "empty" || usual === "empty") {
      if (kind === "text" && body.length > 0 && field === 0) return false;
    } else if (kind !== usual) return false;
    if (kind === "text" || kind === "empty") continue;
    // A year above amounts names its column.
    if (isYear(cell) && below.some((row) => row[field] && !isYear(row[field]))) return false;
    values.push(cell);
  }
  // pandas numbers the columns that have no name.
  const numbered = values.length > 2 && values.every((cell, index) => cell === String(index));
  return values.length > 0 && !numbered;
}

const isYear = (cell: string): boolean => /^(19|20)\d\d$/.test(cell);

function namesOf(
  header: Row,
  body: Row[],
  grid: Grid,
  { notices, detected }: ReadContext,
): string[] {
  // Spaces at the end of a line are no field.
  const cells =
    detected.delimiter === " " && header.cells.at(-1) === ""
      ? header.cells.slice(0, -1)
      : header.cells;
  const names = cells.map((cell) =>
    cell
      .replace(/\s*[\p{Cc}]+\s*/gu, " ")
      .trim()
      .normalize(),
  );
  const longer = body.filter(({ extent }) => extent > names.length);
  if (
    longer.length > body.length / 2 &&
    hasRowNames(names.length, body, grid, detected.delimiter)
  ) {
    detected.rowNames = true;
    return ["", ...names];
  }
  if (longer.length < 2 || longer.length <= body.length / 2) return names;

  const width = commonest(longer.map(({ extent }) => extent)) ?? 0;
  notices.push(
    warning(
      `The header on ${placeNoun(detected)} ${header.line} names ${names.length} columns, but ` +
        `most rows have ${width} fields, from ${placeNoun(detected)} ${longer[0].line} on. The ` +
        "extra fields were kept as the last columns. Check that each name is above its values: " +
        "a delimiter inside a value needs quotes around that value.",
    ),
  );
  return [...names, ...Array<string>(width - names.length).fill("")];
}

/** R writes a row's name first, and no heading for it. The names are row numbers, or in quotes. */
function hasRowNames(named: number, body: Row[], grid: Grid, delimiter?: string): boolean {
  if (body.some(({ extent }) => extent > named + 1)) return false;
  if (body.length > 1 && body.every(({ cells }, row) => cells[0] === String(row + 1))) return true;
  const isQuoted = (cell: number): boolean => grid.bytes[grid.spans[2 * cell] - 1] === 34;
  const distinct = new Set(body.map(({ cells }) => cells[0])).size === body.length;
  const quotesNames = body.every(({ index }) => isQuoted(grid.firstCells[index]));
  // Programs that quote every cell are not R, which leaves numbers bare.
  const leavesBare = body[0].cells.some(
    (_, field) => !isQuoted(grid.firstCells[body[0].index] + field),
  );
  return distinct && (delimiter === " " || (quotesNames && leavesBare));
}
