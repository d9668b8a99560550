import type { Cells } from "./grid.ts";

/** The few cells of a column that are not NULL, so that only those need be looked at. */
export interface SparseCells {
  cells: Cells;
  /** The row of each. */
  rows: number[];
}

/** Gives nothing if more than an eighth of the cells are filled. */
export function sparseCells({ bytes, starts, ends }: Cells): SparseCells | undefined {
  let room = starts.length >> 3;
  for (let row = 0; row < starts.length; row++) {
    if (ends[row] >= starts[row] && --room < 0) return undefined;
  }
  const rows: number[] = [];
  for (let row = 0; row < starts.length; row++) if (ends[row] >= starts[row]) rows.push(row);
  const pick = (from: Int32Array): Int32Array => Int32Array.from(rows, (row) => from[row]);
  return { cells: { bytes, starts: pick(starts), ends: pick(ends) }, rows };
}

/** The values of sparse cells at their rows, with NaN for the others. */
export function spread(values: Float64Array, { rows }: SparseCells, length: number): Float64Array {
  const all = new Float64Array(length).fill(NaN);
  for (const [index, row] of rows.entries()) all[row] = values[index];
  return all;
}
