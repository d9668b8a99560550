/** Rows below the column names that are still part of the header. */
import { cellKind, columnKind } from "./cell-kind.ts";

export interface HeaderRows {
  count: number;
  /** Completes "… read as". */
  what: string;
  /** In place of the first row's own. */
  names?: string[];
  units?: string[];
}

type Finder = (header: string[], below: string[][]) => HeaderRows | undefined;

const sampleRows = 30;

const bareUnit =
  "[nµμumcdhkKMGT]?i?(s|m|g|l|L|B|b|bit|bps|Hz|V|A|W|Wh|J|N|Pa|bar|mol|M|S|Ω|ohm|t)|%|‰|[$€£¥]|K|C|F|" +
  "(°|deg(rees?)?)[ _]?\\w*|(milli|micro|nano|kilo|centi)?(sec(ond)?|met(er|re)|gram|lit(er|re)|byte)s?|" +
  "[mµun]secs?|min(ute)?s?|h|hrs?|hours?|d|days?|y|yrs?|years?|in|ft|mi|lbs?|oz|mph|kph|knots?|rpm|psi|" +
  "ppm|ppb|dBm?|mmHg|kcal|lux|rad|percent|pcs|counts?|req|ops|USD|EUR|GBP|JPY|CHF|PSU|NTU";
const power = String.raw`\^?-?[\d²³]?`;
/** `mm`, `km/h`, `W m-2`, and anything short in brackets. */
const unit = new RegExp(
  `^((${bareUnit})${power}([ /*·.](${bareUnit})${power})*|[[(].{1,20}[\\])])$`,
);
const noUnit = /^(|-+|units?:?|unitless|none|text|UTC|GMT|[ymdhs/:. -]{6,})$/i;
const statistic =
  /^(mean|median|min|max|sum|count|std|var|sem|size|first|last|nunique|quantile|p\d+|<lambda\w*>)$/;
/** What people write where a number is not known. */
const placeholder =
  /^(absent|missing|unknown|pending|tb[acd]|error|err|fail(ed)?|time ?out|skipped|none|no .*|not .*|dn[fs]|[x?*.:]+)$/i;

export const isUnit = (cell: string): boolean => unit.test(cell);
export const isPlaceholder = (cell: string): boolean => placeholder.test(cell);

const isLabel = (cell = ""): boolean => ["text", "empty"].includes(cellKind(cell));

export function findHeaderRows(header: string[], below: string[][]): HeaderRows | undefined {
  if (below.length === 0) return undefined;
  const finders = [pandasLevels, qualtrics, ...(below[0].every(isLabel) ? underNames : [])];
  return finders.reduce<HeaderRows | undefined>(
    (found, find) => found ?? find(header, below.slice(0, sampleRows)),
    undefined,
  );
}

/** It starts the line about the logger in a Campbell file. */
export const toa5Mark = "TOA5";

/** Below its names, such a file has units, and how each value was made. */
export function toa5Rows([units = []]: string[][]): HeaderRows {
  const own = units.map((it) => (/^(TS|RN|unitless)$/.test(it) ? "" : it));
  return { count: 2, what: "units and processing", units: own };
}

/** pandas writes a row for each level of its columns, and then one that only names the index. */
export function pandasLevels(first: string[], below: string[][]): HeaderRows | undefined {
  const width = Math.max(...[first, ...below].map((row) => row.findLastIndex(Boolean) + 1));
  const header = first.slice(0, width);
  const count = below.slice(0, 4).findIndex((row) => !row[width - 1]) + 1;
  if (count < 2) return undefined;
  const index = below[count - 1].filter(Boolean);
  const levels = [header, ...below.slice(0, count - 1)];
  const top = header.slice(index.length);
  const isIndexRow = index.every((name, at) => below[count - 1][at] === name && isLabel(name));
  const repeats = new Set(top.filter(Boolean)).size < top.length;
  if (!isIndexRow || header[0] !== "" || !(repeats || below[0][0] === "")) return undefined;
  const names = joinedNames(levels.map((level) => level.slice(index.length, width)));
  return names && { count, what: "more levels of names", names: [...index, ...names] };
}

/** `latency_median` and `latency_max`. A gap goes on from its left, as a merged cell does. */
function joinedNames(levels: string[][]): string[] | undefined {
  const last = levels.at(-1)!;
  const width = Math.max(levels[0].length, last.length);
  const names = Array.from({ length: width }, (_, field) =>
    levels
      .map((level) => (level === last ? level[field] : level.slice(0, field + 1).findLast(Boolean)))
      .filter(Boolean)
      .join("_"),
  );
  return new Set(names).size === names.length ? names : undefined;
}

const qualtrics: Finder = (_, below) => {
  const count =
    below.slice(0, 2).findIndex((row) => row.some((cell) => cell.startsWith('{"ImportId"'))) + 1;
  return count > 0 ? { count, what: "the wording and ids of the questions" } : undefined;
};

/** The fields that hold numbers or dates below a row, and in which that row's text never recurs. */
function valueFields([row, ...rest]: string[][]): number[] {
  return [...row.keys()].filter(
    (field) =>
      ["number", "date"].includes(columnKind(rest, field)) &&
      !(row[field] && rest.some((other) => other[field] === row[field])),
  );
}

/** Names that repeat, or statistics, with a second row that tells them apart. */
const secondLevel: Finder = (header, below) => {
  const [row] = below;
  const values = valueFields(below).filter((field) => row[field]);
  const repeats = values.some((field) => header[field] && header[field] === header[field - 1]);
  const restIsBlank = row.every((cell, field) => values.includes(field) || cell === "");
  const ofStatistics = values.every((field) => statistic.test(row[field]));
  if (values.length === 0 || !restIsBlank || !(repeats || ofStatistics)) return undefined;
  const names = values.some((field) => isPlaceholder(row[field]))
    ? undefined
    : joinedNames([header, row]);
  return names && { count: 1, what: "a second level of names", names };
};

const units: Finder = (_, below) => {
  const [row, ...rest] = below;
  const values = valueFields(below).filter((field) => columnKind(rest, field) === "number");
  const given = values.map((field) => row[field]).filter((cell) => !noUnit.test(cell));
  const others = row.filter((_, field) => !values.includes(field));
  if (given.length === 0 || given.some(isPlaceholder)) return undefined;
  const isCertain = new Set(given).size > 1 && given.every((cell) => isUnit(cell));
  const restIsBlank = others.every((cell) => noUnit.test(cell) || /^[[(].*[\])]$/.test(cell));
  if (!isCertain && !restIsBlank) return undefined;
  // Units that we do not know show by their place: over every number, and over nothing else.
  const fillsValues =
    others.length > 0 && new Set(given).size > 1 && given.length === values.length;
  const known = given.filter(isUnit).length > given.length / 2;
  if (!known && !(fillsValues && given.every(({ length }) => length <= 16))) return undefined;
  const bare = row.map((cell) => cell.replace(/^[[(]\s*(.*?)\s*[\])]$/, "$1"));
  return { count: 1, what: "units", units: bare.map((cell) => (noUnit.test(cell) ? "" : cell)) };
};

/** Surveys' exports word each column again: "Start Date" under `StartDate`. */
const wording: Finder = (header, below) => {
  const [row] = below;
  const letters = (text = ""): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");
  const values = valueFields(below);
  const echoes = values.some(
    (field) => row[field] && letters(row[field]) === letters(header[field]),
  );
  const differs = row.some((cell, field) => cell !== header[field]);
  const worded = echoes && differs && values.every((field) => row[field]);
  return worded ? { count: 1, what: "the wording of the columns" } : undefined;
};

/** These look at a row that holds no number or date. */
const underNames = [secondLevel, units, wording];
