import type { Selection } from "./arguments.ts";

/** Below this many rows for each group, sorting a batch costs more than it saves. */
const shortestRun = 16;

/** Sorts a batch's numbers by group, keeping row order within each, in space that is reused. */
export class GroupRuns {
  private sorted = new Float64Array(0);
  private ends = new Int32Array(0);

  /** Visits each group's numbers. Declines, with false, a batch whose runs would be short. */
  visit(
    { rows, count }: Selection,
    groups: Int32Array,
    values: Float64Array,
    visitRun: (group: number, run: Float64Array) => void,
  ): boolean {
    if (this.sorted.length < count) {
      this.sorted = new Float64Array(count);
      this.ends = new Int32Array(Math.ceil(count / shortestRun));
    }
    const { sorted, ends } = this;
    const limit = Math.floor(count / shortestRun);
    ends.fill(0);
    for (let i = 0; i < count; i++) {
      const group = groups[rows[i]];
      if (group >= limit) return false;
      ends[group]++;
    }
    for (let group = 0, start = 0; group < limit; group++) {
      const size = ends[group];
      ends[group] = start;
      start += size;
    }
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      sorted[ends[groups[row]]++] = values[row];
    }
    for (let group = 0, start = 0; group < limit; start = ends[group++]) {
      if (ends[group] > start) visitRun(group, sorted.subarray(start, ends[group]));
    }
    return true;
  }
}
