import { valueOf } from "../columns/notation.ts";
import { numberNotation } from "../columns/numbers.ts";
import { cellKind, columnKind } from "./cell-kind.ts";
import type { Grid, SumsOf } from "./grid.ts";

const totalWords =
  "(grand |sub-?)?totals?|sum|summe|gesamt(summe|ergebnis)?|insgesamt|totale?|totaal|somme|suma|" +
  "(none )?aggregated?|none total|total général|итого|всего|合计|总计|合計|総計|합계";
const totalLabel = new RegExp(`^(${totalWords})\\s*:?$`, "iu");
const holdsTotalLabel = new RegExp(`(^|\\s)(${totalWords}|all)($|[\\s:(])`, "iu");
/** A row for all the others together may be a group like any other, unless it holds their sum. */
const overallLabel =
  /^(overall|combined|summary|all( (requests|transactions|endpoints|groups))?)\s*:?$/i;
const summaryLabel = /^(average|avg|mean|median|count|min(imum)?|max(imum)?)\s*:?$/i;
const noteStart =
  /^([#*†©]|\(?\d+ (rows?|records?)\b|(sources?|notes?|quelle|generated|exported|printed|created|copyright|end of)\b.+)/i;

const longestFooter = 50;

/** Where the rows that may not be data start, among the filled rows of a table's last grid. */
export interface Footer {
  /** Rows that may be totals. Only the columns' sums can tell. */
  totals: number;
  notes: number;
}

export function findFooter(
  grid: Grid,
  firstRow: number,
  width: number,
  mayHaveNotes: boolean,
): Footer {
  const rows: { index: number; cells: string[] }[] = [];
  for (let index = grid.rowCount - 1; index >= firstRow && rows.length < 150; index--) {
    if (grid.extent(index) > 0) rows.unshift({ index, cells: grid.texts(index) });
  }
  const above = (count: number): string[][] => rows.slice(0, count).map(({ cells }) => cells);

  // Notes run from the first sparse row that shows itself to be one down to the end.
  let sparse = rows.length;
  const lowest = Math.max(1, rows.length - longestFooter);
  while (mayHaveNotes && sparse > lowest && isSparse(rows[sparse - 1].cells, width)) sparse--;
  let notes = sparse;
  for (; notes < rows.length; notes++) {
    const { index, cells } = rows[notes];
    const setApart =
      grid.extent(index - 1) === 0 || totalLabel.test(labelOf(rows[notes - 1].cells));
    if (isNote(cells, above(notes), setApart, width)) break;
  }

  let totals = notes;
  // In Locust's history, every moment has its Aggregated row.
  const recurs = (position: number): boolean => {
    const label = labelOf(rows[position].cells);
    return /aggregate/i.test(label) && above(position).some((cells) => cells.includes(label));
  };
  while (totals > Math.max(1, notes - 5) && maySumUp(rows[totals - 1].cells) && !recurs(totals - 1))
    totals--;
  const rowOf = (position: number): number => rows[position]?.index ?? grid.rowCount;
  return { totals: rowOf(totals), notes: rowOf(notes) };
}

function isSparse(cells: string[], width: number): boolean {
  const filled = cells.filter(Boolean);
  return filled.length <= Math.max(1, width / 2) || noteStart.test(cells[0]);
}

function isNote(cells: string[], above: string[][], setApart: boolean, width: number): boolean {
  const field = cells.findIndex(Boolean);
  const text = cells[field];
  if (text === "```" || cellKind(text) !== "text" || above.some((row) => row[field] === text))
    return false;
  const filled = cells.filter(Boolean).length;
  if (filled > 1 && maySumUp(cells)) return false;

  const usual = columnKind(above, field);
  const outOfPlace = usual !== "text" && usual !== "empty";
  const announced = noteStart.test(text) && !above.some((row) => noteStart.test(row[field] ?? ""));
  if (width === 1) return outOfPlace && (setApart || announced);
  const holdsValue = cells.some(
    (cell, at) => cellKind(cell) === "number" && columnKind(above, at) === "number",
  );
  if (holdsValue) return announced && setApart;
  const longest = Math.max(...above.map((row) => row[field]?.length ?? 0));
  const isSentence = text.split(" ").length > 3 && text.length > 1.5 * longest;
  return setApart || announced || (filled === 1 && (outOfPlace || isSentence));
}

/** The first cell that is not a number. */
export function labelOf(cells: string[]): string {
  return cells.find((cell) => cellKind(cell) === "text") ?? "";
}

export const isTotalLabel = (label: string): boolean => totalLabel.test(label);
export const isOverallLabel = (label: string): boolean => overallLabel.test(label);
export const isSummaryLabel = (label: string): boolean => summaryLabel.test(label);

function maySumUp(cells: string[]): boolean {
  const label = labelOf(cells);
  const labelled = [holdsTotalLabel, summaryLabel, overallLabel].some((it) => it.test(label));
  return (labelled || (label === "" && cells[0] === "")) && cells.some(isNumber);
}

const isNumber = (cell: string): boolean => cellKind(cell) === "number";

/**
 * Whether a row holds the sums of the rows above. A plain "Total" may also hold averages, and sums
 * of values that were rounded afterwards. "Overall" must hold one exact sum, and under any other
 * label, every number must be the sum.
 */
export function addsUp(cells: string[], sumsOf: SumsOf): boolean {
  const plain = isTotalLabel(labelOf(cells));
  const numbers = [...cells.entries()].filter(([, cell]) => isNumber(cell));
  const matches = numbers.map(([field, cell]) =>
    sumsOf(field).some(({ decimalMark, sum }) => {
      const total = valueOf(numberNotation(decimalMark), new TextEncoder().encode(cell));
      return Math.abs(total - sum) <= Math.abs(sum) * (plain ? 1e-3 : 1e-9);
    }),
  );
  if (!matches.includes(false)) return true;
  // Zero is the sum of a column of zeros in any row.
  const holdsSum = numbers.some(([, cell], at) => matches[at] && (plain || /[1-9]/.test(cell)));
  return holdsSum && (plain || overallLabel.test(labelOf(cells)));
}
