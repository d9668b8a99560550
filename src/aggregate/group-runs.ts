import type { Selection } from "./arguments.ts";

/** Below this many rows for each group, sorting a batch costs more than it saves. */
const shortestRun = 16;

/** Sorts a batch's numbers by group, keeping row order within each, in space that is reused. */
export class GroupRuns {
  private sorted = new Float64Array(0);
  /** Each row's place among its group's rows. */
  private ranks = new Int32Array(0);
  private starts = new Int32Array(0);

  /** Visits each group's numbers. Declines, with false, a batch whose runs would be short. */
  visit(
    { rows, count }: Selection,
    groups: Int32Array,
    values: Float64Array,
    visitRun: (group: number, run: Float64Array) => void,
  ): boolean {
    if (this.sorted.length < count) {
      this.sorted = new Float64Array(count);
      this.ranks = new Int32Array(count);
      this.starts = new Int32Array(Math.ceil(count / shortestRun) + 1);
    }
    const { sorted, ranks, starts } = this;
    const limit = Math.floor(count / shortestRun);
    starts.fill(0);
    for (let i = 0; i < count; i++) {
      const group = groups[rows[i]];
      if (group >= limit) return false;
      ranks[i] = starts[group + 1]++;
    }
    for (let group = 0; group < limit; group++) starts[group + 1] += starts[group];
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      sorted[starts[groups[row]] + ranks[i]] = values[row];
    }
    for (let group = 0; group < limit; group++) {
      const [start, end] = [starts[group], starts[group + 1]];
      if (end > start) visitRun(group, sorted.subarray(start, end));
    }
    return true;
  }
}
