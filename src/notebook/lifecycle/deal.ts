import { splitRows } from "../../aggregate/fold.ts";
import type { TraceRow } from "../../aggregate/trace.ts";
import type { LifecycleCell } from "./settings.ts";

/** Orders the rows and cuts them as a query would. An example keeps its own cuts while it can. */
export function deal(rows: TraceRow[], cell: LifecycleCell): TraceRow[][] {
  const ordered = orders[cell.rowOrder](rows);
  if (cell.example?.length !== cell.partitions) return splitRows(ordered, cell.partitions);
  let start = 0;
  return cell.example.map(({ length }) => ordered.slice(start, (start += length)));
}

const orders: Record<LifecycleCell["rowOrder"], (rows: TraceRow[]) => TraceRow[]> = {
  table: (rows) => rows,
  reversed: (rows) => rows.toReversed(),
  sorted: (rows) => rows.toSorted((a, b) => compare(a.args[0], b.args[0])),
  random: (rows) =>
    rows
      .map((row, index) => ({ row, rank: scramble(index + 1) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ row }) => row),
};

/** Ascending, with NULLs last. */
function compare(a: unknown, b: unknown): number {
  if (a == null || b == null) return Number(a == null) - Number(b == null);
  return a < b ? -1 : a > b ? 1 : 0;
}

/** An integer hash, so that "random" is the same order on every machine. */
function scramble(seed: number): number {
  const mixed = Math.imul(seed, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0;
}
