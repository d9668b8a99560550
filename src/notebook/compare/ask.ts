import type { Engine, QueryOptions } from "../../engine/engine.ts";
import type { Value } from "../../values/rows.ts";
import type { HeldRows } from "./held-rows.ts";
import type { Group, Subject } from "./subject.ts";

/** What one method said of one group. */
export interface Reply {
  /** For each quantile; undefined where it gave no number. */
  values: (number | undefined)[];
  /** The size of what it keeps, if that is known. */
  bytes?: number;
}

export interface Answers {
  /** For each of the subject's groups. */
  replies: Reply[];
  milliseconds: number;
  /** It came from held rows, so its time has no query in it. */
  inPage?: boolean;
}

export interface Question {
  engine: Engine;
  options: QueryOptions & { partitions: number };
  subject: Subject;
  quantiles: number[];
  held?: HeldRows;
}

/** The page gets a turn after this many milliseconds of work. */
const longestTurn = 30;

/**
 * Asks for aggregates of each group, and reads the replies from their cells. If rows are held and
 * `fromHeld` can work out the same cells, no query runs.
 */
export async function ask(
  { engine, options, subject, held }: Question,
  aggregates: string,
  read: (cells: Value[], group: Group) => Reply,
  fromHeld?: (held: HeldRows, group: Group) => Value[],
): Promise<Answers> {
  const inPage = held !== undefined && fromHeld !== undefined;
  const start = performance.now();
  const rows = inPage ? [] : (await engine.query(subject.perGroup(aggregates), options)).rows;
  let turnStart = performance.now();
  const answers: Answers = { replies: [], milliseconds: turnStart - start, inPage };
  for (const group of subject.groups) {
    const groupStart = performance.now();
    const cells = inPage ? fromHeld(held, group) : rows[group.row];
    answers.milliseconds += performance.now() - groupStart;
    answers.replies.push(read(cells, group));
    if (performance.now() - turnStart < longestTurn) continue;
    await new Promise((resolve) => setTimeout(resolve));
    options.signal?.throwIfAborted();
    turnStart = performance.now();
  }
  return answers;
}
