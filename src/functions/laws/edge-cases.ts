// Faults that drawn sets of rows do not reach.
import { formatInteger } from "../../values/plural.ts";
import { numbersIn } from "./buffer-parts.ts";
import { compare } from "./compare.ts";
import { sameOutcome } from "./judge.ts";
import type { Pool } from "./pool.ts";
import type { Random } from "./random.ts";
import type { CounterExample } from "./report.ts";
import type { Row, TestedAggregate } from "./subject.ts";
import { asSentence, outcomesInWords, showRows } from "./words.ts";

/** An aggregate, and the rows to try it on. */
export interface Testing {
  subject: TestedAggregate;
  pool: Pool;
}

const tries = 4;

/**
 * A row that makes NaN of an empty buffer may be harmless after another, as a weight of 0 is in a
 * running mean. The answer then depends on whether a partition starts with it.
 */
export function badFirstRow(
  { subject, pool }: Testing,
  random: Random,
): CounterExample | undefined {
  for (const row of pool.dividingByZero.slice(0, tries)) {
    const partitions = [pool.rows(random, 1, "plainest"), [row]];
    const rows = partitions.flat();
    const buffer = subject.attempt((s) => s.reduce(rows));
    if (buffer.error || numbersIn(buffer.result).some(Number.isNaN)) continue;
    const [whole, split] = [subject.onePass(rows), subject.attempt((s) => s.fold(partitions))];
    if (whole.error || split.error || sameOutcome(subject, whole, split, rows)) continue;
    const [gives, splitGives] = outcomesInWords(whole, split);
    const explanation =
      `One pass over ${showRows(rows)} ${gives}, but the split ${partitions.map(showRows).join(" ")} ` +
      `${asSentence(splitGives)} As a partition's first row, ${showRows([row])} puts NaN into the buffer.`;
    return { partitions, explanation };
  }
  return undefined;
}

/** Those that overflow one byte, and two. */
const doublings = [8, 16];
const mostBytes = 16_000;

/** An encoder may have too few bytes for a large count. Doubling a buffer gets there in a few merges. */
export function overflowingEncoder(
  { subject, pool }: Testing,
  random: Random,
): CounterExample | undefined {
  if (!subject.call.fn.bufferEncoder) return undefined;
  for (let set = 0; set < tries; set++) {
    const rows = pool.rows(random, 1 + (set >> 1));
    for (const times of doublings) {
      const full = subject.attempt((s) => doubled(s, rows, times));
      if (full.error || full.result === undefined) break;
      const repeats = 2 ** times;
      const found = compare(
        subject,
        [rows],
        [
          () => `${showRows(rows)}, repeated ${formatInteger(repeats)} times, in a live buffer`,
          (s) => s.finish(doubled(s, rows, times)),
        ],
        [
          () => "after encoding and decoding, it",
          (s) => s.finish(s.recode(doubled(s, rows, times))),
        ],
      );
      if (found) return { ...found, repeats };
    }
  }
  return undefined;
}

/** Nothing if the buffer grows with its rows, or its numbers overflow by themselves. */
function doubled(subject: TestedAggregate, rows: Row[], times: number): unknown {
  const lostIn = (it: unknown): number => numbersIn(it).filter((x) => !Number.isFinite(x)).length;
  let buffer = subject.reduce(rows);
  const lost = lostIn(buffer);
  for (let done = 0; done < times; done++) {
    if (subject.encode(buffer).length > mostBytes) return undefined;
    buffer = subject.merge(buffer, subject.recode(buffer));
  }
  return lostIn(buffer) > lost ? undefined : buffer;
}
