import { name, raw, type Sql, sql } from "../../../syntax/sql.ts";
import { quoteText } from "../../../values/quote.ts";

/** From `at` on, `offset` holds. Both are in milliseconds. */
export interface OffsetChange {
  at: number;
  offset: number;
}

/** Finds a time's offset between two years with two list lookups, and no search. */
export interface OffsetTable {
  /** Statements that hand the lists to DuckDB. They are text, which it need not copy as it plans. */
  definition: Sql;
  /** Takes and gives microseconds. It repeats `time`, which must lie between the years. */
  offsetAt(time: Sql): Sql;
}

/**
 * The years are cut into equal stretches, so short that none has two changes. A stretch's step is
 * such that `(time + step) // width` is the place of the right offset, on either side of its change.
 */
export function offsetTable(
  label: string,
  initial: number,
  all: OffsetChange[],
  [firstYear, lastYear]: [number, number],
): OffsetTable {
  const [start, end] = [Date.UTC(firstYear, 0), Date.UTC(lastYear, 0)];
  const changes = all.filter(({ at }) => at > start && at < end);
  const first = all.findLast(({ at }) => at <= start)?.offset ?? initial;
  if (changes.length === 0) return { definition: [], offsetAt: () => raw(`(${micros(first)})`) };

  const times = changes.map(({ at }) => at - start);
  const width = Math.min(end - start, ...times.slice(1).map((time, index) => time - times[index]));
  const steps: number[] = [];
  for (let from = 0, passed = 0; from < end - start; from += width) {
    while (times[passed] <= from) passed++;
    steps.push((passed + 2) * width - Math.min(times[passed] ?? Infinity, from + width));
  }
  const lists = { steps, offsets: [first, ...changes.map(({ offset }) => offset)] };
  const variable = (list: string): string => `foldbook ${label} ${firstYear} ${list}`;
  const read = (list: string): Sql =>
    raw(`CAST(getvariable(${quoteText(variable(list))}) AS BIGINT[])`);
  const [origin, size] = [raw(`(${micros(start)})`), raw(micros(width))];
  return {
    definition: Object.entries(lists).flatMap(([list, values]) => {
      const text = raw(`'[${values.map(micros).join()}]'`);
      return sql`SET VARIABLE ${name(variable(list))} = ${text};`;
    }),
    offsetAt(time) {
      const since = sql`(${time} - ${origin})`;
      return sql`${read("offsets")}[(${since} + ${read("steps")}[${since} // ${size} + 1]) // ${size}]`;
    },
  };
}

function micros(milliseconds: number): string {
  return String(BigInt(milliseconds) * 1000n);
}
