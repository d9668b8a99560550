import { placeNoun, type ReadContext } from "../context.ts";
import { info, places, quoted, Tally, warning } from "../notices.ts";
import {
  addsUp,
  findFooter,
  isOverallLabel,
  isSummaryLabel,
  isTotalLabel,
  labelOf,
} from "./footer.ts";
import type { CellBatch, Grid, SumsOf } from "./grid.ts";
import { findHeader } from "./header.ts";
import { RowSieve } from "./row-sieve.ts";

export interface GridBlock {
  grid: Grid;
  last: boolean;
}

/** The data rows of a table as people lay one out: titles, a header, rows, totals and notes. */
export async function* tableBody(
  blocks: AsyncIterable<GridBlock> | Iterable<GridBlock>,
  context: ReadContext,
  sumsOf: SumsOf,
  headerOf = findHeader,
): AsyncGenerator<CellBatch> {
  let sieve: RowSieve | undefined;
  let top: { cells: string[]; line: number } | undefined;
  for await (const { grid, last } of blocks) {
    if (!sieve && grid.rowCount === 0 && !last) continue;
    let firstRow = 0;
    if (!sieve) {
      const header = headerOf(grid, context);
      sieve = new RowSieve(header);
      firstRow = header.firstRow;
      if (firstRow < grid.rowCount)
        top = { cells: grid.texts(firstRow), line: grid.lines[firstRow] };
    }
    if (!last || context.options.keepFooter) {
      yield sieve.batch(grid, firstRow, grid.rowCount);
      continue;
    }
    // A table that was copied from a chat ends with its code fence.
    if (grid.rowCount > firstRow && grid.texts(grid.rowCount - 1).join() === "```") grid.rowCount--;
    const { totals, notes } = findFooter(grid, firstRow, sieve.width, !sieve.isFramed);
    yield sieve.batch(grid, firstRow, totals);
    // Each row is judged once the rows above it have been added up.
    let row = totals;
    for (; row < notes; row++) {
      const isEmpty = grid.extent(row) === 0;
      if (isEmpty && !sieve.isFramed) continue;
      if (!isEmpty && startsTotals(grid, row, notes, context, sumsOf, sieve.rowCount)) break;
      yield sieve.batch(grid, row, row + 1);
    }
    leaveOut(grid, row, notes, ["a closing total", "closing totals"], context);
    leaveOut(
      grid,
      notes,
      grid.rowCount,
      ["a note below the table", "notes below the table"],
      context,
    );
  }
  sieve?.report(context);
  if (top && sieve!.rowCount > 2) warnOfOpeningTotal(top.cells, top.line, context, sumsOf);
}

/** A first row that sums up the rest is loaded before that can be known. It is then half of the sum. */
function warnOfOpeningTotal(
  cells: string[],
  line: number,
  context: ReadContext,
  sumsOf: SumsOf,
): void {
  const label = labelOf(cells);
  const halves: SumsOf = (field) => sumsOf(field).map((it) => ({ ...it, sum: it.sum / 2 }));
  if (context.options.keepFooter || !isOverallLabel(label) || !addsUp(cells, halves)) return;
  context.notices.push(
    warning(
      `${quoted(label)}, on ${placeNoun(context.detected)} ${line}, sums up the rows below it, so ` +
        "a total of this table counts them twice.",
      { label: "Leave it out", options: { dataRow: line + 1 } },
      { label: "It is data", options: { keepFooter: true } },
    ),
  );
}

function startsTotals(
  grid: Grid,
  row: number,
  end: number,
  { options, notices, detected }: ReadContext,
  sumsOf: SumsOf,
  rowsAbove: number,
): boolean {
  const cells = grid.texts(row);
  const label = labelOf(cells);
  if (isSummaryLabel(label)) {
    const below = Array.from({ length: end - row - 1 }, (_, index) => grid.texts(row + 1 + index));
    return below.some((other) => isTotalLabel(labelOf(other)) && addsUp(other, sumsOf));
  }
  if (!isTotalLabel(label)) return rowsAbove > 1 && addsUp(cells, sumsOf);
  if (options.keepFooter === false || addsUp(cells, sumsOf)) return true;
  notices.push(
    warning(
      `The label of ${placeNoun(detected)} ${grid.lines[row]} is ${quoted(label)}, but its ` +
        "numbers are not the sums of the rows above, so it was kept as data.",
      { label: "Leave it out", options: { keepFooter: false } },
      { label: "It is data", options: { keepFooter: true } },
    ),
  );
  return false;
}

function leaveOut(
  grid: Grid,
  from: number,
  to: number,
  [one, many]: [string, string],
  context: ReadContext,
): void {
  const lines = new Tally<number>();
  let sample = "";
  for (let row = from; row < to; row++) {
    if (grid.extent(row) === 0) continue;
    lines.add(grid.lines[row]);
    sample ||= grid.texts(row).filter(Boolean).join(", ");
  }
  if (lines.count === 0) return;
  context.leftOut += lines.count;
  const agreed = context.options.keepFooter === false;
  const them = lines.oneOrMany("it", "them");
  context.notices.push(
    (agreed ? info : warning)(
      `${places(placeNoun(context.detected), lines)} ${lines.oneOrMany("was", "were")} left out as ` +
        `${lines.oneOrMany(one, many)}: ${quoted(sample)}.`,
      { label: `Read ${them} as data`, options: { keepFooter: true } },
      ...(agreed ? [] : [{ label: `Leave ${them} out`, options: { keepFooter: false } }]),
    ),
  );
}
