/** Finds how a printed table is drawn: in a box, with bars, or above and below dashes. */

export interface Box {
  names: string[];
  /** The line that holds the names, as written. */
  headerLine: string;
  /** How many lines lie between that one and the first row: types and rules. */
  headerLines: number;
  /** A line's cells, or undefined if it has another number of them. */
  cut(line: string): string[] | undefined;
  hasBars(line: string): boolean;
  /** A missing value is printed as NULL. */
  spellsNull?: boolean;
  /** Whether the row goes on in the next line. psql then puts a "+" in the cell's margin. */
  continues?(line: string): boolean;
}

/** The box is looked for below a prompt and its query. */
const longestPreamble = 30;
const bar = /[|│┃║┆]/;
const border =
  /^\s*[+┌╭┏╔├╞┡╠└╰┗╚|][-=:+|\u2500-\u257f]*[-=\u2500-\u257f][-=:+|\u2500-\u257f]*\s*$/;
const topBorder = /^\s*[+┌╭┏╔][-=─━═]/;

export function findBox(lines: string[]): Box | undefined {
  for (let at = 0; at < Math.min(lines.length, longestPreamble); at++) {
    const rest = lines.slice(at);
    const box = topBorder.test(lines[at]) ? bordered(rest) : (barred(rest) ?? underlined(rest));
    if (box) return box;
  }
  return undefined;
}

/** A few words may stand around a table, but among lines of CSV a box is only a banner. */
export function isBanner(box: Box, lines: string[]): boolean {
  const top = lines.indexOf(box.headerLine);
  const isCsv = (line: string): boolean => /\S[,;\t]\S/.test(line);
  const below = lines.slice(top).filter((line) => !box.cut(line) && !box.hasBars(line));
  return below.filter(isCsv).length > 1 || lines.slice(0, top).filter(isCsv).length > 2;
}

/** A line that is only drawing. A row of dashes between bars is data. */
export function isRule(line: string): boolean {
  return border.test(line) && (!/^\s*\|/.test(line) || /---|===/.test(line));
}

/** Spark, MySQL, SQLite, DuckDB and Polars. ClickHouse has the names in its top border. */
function bordered([top, ...below]: string[]): Box | undefined {
  // ClickHouse numbers its rows outside the box.
  const inside = (line: string): string | undefined =>
    /^\s*(?:\d+\. )?[|│┃║](.*)[|│┃║]\s*$/.exec(line)?.[1];
  const namesInTop = /^\s*┌─.*[\p{L}\d].*┐\s*$/u.test(top);
  if (below.length === 0 || inside(below[0]) === undefined) return undefined;
  if (!namesInTop && !isRule(top)) return undefined;

  const ruler = namesInTop
    ? top.trim().slice(1, -1).replaceAll("┬", "│").replaceAll("─", " ")
    : inside(below[0])!;
  const separator = /[│┃║]/.test(below[0]) ? /[│┃║┆]/ : /\|/;
  const cutInside = cutter(ruler, separator);
  return {
    names: cutInside(ruler)!,
    headerLine: namesInTop ? top : below[0],
    headerLines: namesInTop ? 0 : headerLinesIn(below),
    cut(line) {
      const text = inside(line);
      return text === undefined ? undefined : cutInside(text);
    },
    hasBars: (line) => /^\s*[|│┃║]/.test(line),
    spellsNull: true,
  };
}

/** DuckDB and Polars put types under the names. A box whose only rule is its foot has none. */
function headerLinesIn(below: string[]): number {
  const rule = below.findIndex(isRule);
  const goesOn = bar.test(below[rule + 1] ?? "") || /^\s*[├╞]/.test(below[rule] ?? "");
  return rule === 1 || (rule > 1 && rule <= 4 && goesOn) ? rule : 0;
}

/** psql and Trino: bars between the cells, and `---+---` under the names. */
function barred([header, rule = "", ...below]: string[]): Box | undefined {
  if (!/^\s*-+(\+-+)*\s*$/.test(rule)) return undefined;
  const names = header.split("|").map((name) => name.trim());
  if (names.length !== rule.split("+").length) return undefined;
  if (names.length === 1 && !below.some((line) => /^\(\d+ rows?\)/.test(line))) return undefined;
  return {
    names,
    headerLine: header,
    headerLines: 1,
    cut: cutter(header, /\|/),
    hasBars: (line) => line.includes("|"),
    continues: (line) => line.includes("+|") || (line.length === rule.length && line.endsWith("+")),
  };
}

/** SQLite's columns, SQL Server and Oracle: dashes under each name give the column's width. */
function underlined([header, rule = "", ...below]: string[]): Box | undefined {
  if (!/^ *-{2,}( +-+)+\s*$/.test(rule)) return undefined;
  const starts = [...rule.matchAll(/(?<=- +)-/g)].map(({ index }) => index);
  const cut = (line: string): string[] | undefined => {
    if (/^\w+>/.test(line) || starts.some((start) => (line[start - 1] ?? " ") !== " "))
      return undefined;
    return [0, ...starts].map((start, at) => line.slice(start, starts[at]).trim());
  };
  const names = cut(header);
  if (!names?.every(Boolean) || (below.length > 0 && !cut(below[0]))) return undefined;
  return { names, headerLine: header, headerLines: 1, cut, hasBars: () => false, spellsNull: true };
}

/** Cuts at the bars. If a value holds one too, the header's bars show which ones count. */
function cutter(header: string, separator: RegExp): Box["cut"] {
  const places = [...header.matchAll(new RegExp(separator, "g"))].map(({ index }) => index);
  return (line) => {
    let cells = line.split(separator);
    if (cells.length !== places.length + 1) {
      if (!places.every((place) => separator.test(line[place] ?? ""))) return undefined;
      cells = [-1, ...places].map((place, at) => line.slice(place + 1, places[at]));
    }
    return cells.map((cell) => cell.trim());
  };
}
