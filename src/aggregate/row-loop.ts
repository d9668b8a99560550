import type { Aggregator } from "./aggregator.ts";
import type { ArgumentValues } from "./arguments.ts";
import type { GroupNumbers } from "./batch.ts";

/** What the loop asks of its partition when it leaves the common path. */
export interface LoopHost {
  buffers: unknown[];
  /** Makes and keeps the group's zero. */
  start(group: number): unknown;
  /** The error to throw when `reduce` threw this, or returned nothing. */
  fail(row: number, thrown?: { value: unknown }): Error;
}

/** Reduces `rows[from]` up to `rows[to]`. */
export type RowLoop = (
  host: LoopHost,
  groups: GroupNumbers,
  rows: Int32Array,
  from: number,
  to: number,
  args: ArgumentValues[],
) => void;

const loops = new WeakMap<Aggregator, Map<string, RowLoop>>();
let compiled = 0;

/**
 * The hot loop, compiled once for each aggregate and shape of arguments. A loop shared by several
 * aggregates cannot inline their `reduce`, and then allocates a boxed number for every row.
 */
export function rowLoop(aggregate: Aggregator, args: ArgumentValues[]): RowLoop {
  const byShape = loops.get(aggregate) ?? new Map<string, RowLoop>();
  const shape = args.map((arg) => arg.kind).join();
  const loop = byShape.get(shape) ?? compile(aggregate, args);
  loops.set(aggregate, byShape.set(shape, loop));
  return loop;
}

function compile(aggregate: Aggregator, args: ArgumentValues[]): RowLoop {
  const columns = args.map((_, i) => `const arg${i} = args[${i}].values;`).join(" ");
  const values = args.map((arg, i) => (arg.kind === "constant" ? `, arg${i}` : `, arg${i}[row]`));
  // The number keeps the engine from sharing one loop among equal sources.
  const source = `return function reduceRows${compiled++}(host, groups, rows, from, to, args) {
    const buffers = host.buffers; ${columns}
    for (let i = from; i < to; i++) {
      let row = rows[i], group = groups[row], buffer = buffers[group], next;
      if (buffer === undefined) buffer = host.start(group);
      try {
        next = aggregate.reduce(buffer${values.join("")});
      } catch (value) {
        throw host.fail(row, { value: value });
      }
      if (next === undefined) throw host.fail(row);
      if (typeof next !== "object" || next !== buffer) buffers[group] = next;
    }
  };`;
  return new Function("aggregate", source)(aggregate) as RowLoop;
}
