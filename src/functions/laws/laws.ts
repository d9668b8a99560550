import { stepName } from "../../aggregate/failure.ts";
import type { MergeOrder } from "../../aggregate/merge.ts";
import { show } from "../../aggregate/show.ts";
import { sameOutcome } from "./judge.ts";
import type { CounterExample, Law } from "./report.ts";
import type { Outcome, Row, Run, TestedAggregate } from "./subject.ts";

/** One way to a result: in words, in steps, and as the order in which a fold would merge. */
type Route = [words: string, run: Run, order?: MergeOrder];

/** Nothing, when the law holds. */
type Violation = CounterExample | undefined;

export interface LawTest {
  law: Law;
  statement: string;
  /** The fewest and the most partitions to try it with. None of them is empty. */
  partitions: [number, number];
  /** A violation leaves the aggregate changed, so no second try would tell the truth. */
  spoils?: true;
  appliesTo?(subject: TestedAggregate): boolean;
  violation(subject: TestedAggregate, partitions: Row[][]): Violation;
}

export const zeroIsFresh: LawTest = {
  law: "zeroIsFresh",
  statement: "zero is fresh on each call",
  partitions: [1, 1],
  spoils: true,
  violation(s, [rows]) {
    const empty = (): string => outcomeInWords(s.onePass([]));
    const before = empty();
    s.attempt(() => s.merge(s.zero(), s.reduce(rows)));
    const after = empty();
    if (before === after) return undefined;
    const zero = stepName("zero", s.call.fn.form);
    return {
      partitions: [rows, []],
      explanation:
        `A new buffer ${before}, but once ${showRows(rows)} went into another buffer, a new one ` +
        `${after}. The buffers share an object; make it inside ${zero}.`,
    };
  },
};

export const otherLaws: LawTest[] = [
  {
    law: "zeroIsNeutral",
    statement: "zero is neutral",
    partitions: [1, 1],
    violation(subject: TestedAggregate, [a]: Row[][]): Violation {
      const alone: Route = [`${showRows(a)} alone`, (s) => s.finish(s.reduce(a))];
      return (
        compare(subject, [a, []], alone, [
          "merging an empty buffer into it",
          (s) => s.finish(s.merge(s.reduce(a), s.zero())),
        ]) ??
        compare(subject, [[], a], alone, [
          "merging it into an empty buffer",
          (s) => s.finish(s.merge(s.zero(), s.reduce(a))),
        ])
      );
    },
  },
  {
    law: "mergeIsAssociative",
    statement: "merge is associative",
    partitions: [3, 3],
    violation(subject: TestedAggregate, [a, b, c]: Row[][]): Violation {
      const [A, B, C] = [a, b, c].map(showRows);
      return compare(
        subject,
        [a, b, c],
        [
          `Merging ${A} with ${B} and then with ${C}`,
          (s) => s.finish(s.merge(s.merge(s.reduce(a), s.reduce(b)), s.reduce(c))),
          "left",
        ],
        [
          "merging the last two first",
          (s) => s.finish(s.merge(s.reduce(a), s.merge(s.reduce(b), s.reduce(c)))),
          "right",
        ],
      );
    },
  },
  {
    law: "mergeIsCommutative",
    statement: "merge is commutative",
    partitions: [2, 2],
    violation: (subject, [a, b]) =>
      compare(
        subject,
        [a, b],
        [
          `Merging ${showRows(a)} with ${showRows(b)}`,
          (s) => s.finish(s.merge(s.reduce(a), s.reduce(b))),
        ],
        ["the other way round", (s) => s.finish(s.merge(s.reduce(b), s.reduce(a))), "reversed"],
      ),
  },
  {
    law: "splitEqualsOnePass",
    statement: "any split equals one pass",
    partitions: [2, 5],
    violation: (subject, parts) =>
      compare(
        subject,
        parts,
        [`One pass over ${showRows(parts.flat())}`, (s) => s.finish(s.reduce(parts.flat()))],
        [`the split ${parts.map(showRows).join(" ")}`, (s) => s.fold(parts)],
      ),
  },
  {
    law: "bufferSurvivesEncoder",
    statement: "the buffer survives its encoder",
    partitions: [1, 2],
    violation(subject: TestedAggregate, parts: Row[][]): Violation {
      // What the encoder loses may show only in a later merge.
      const finish = (s: TestedAggregate, buffers: unknown[]): unknown =>
        s.finish(buffers.reduce((a, b) => s.merge(a, b)));
      return compare(
        subject,
        parts,
        [
          `${parts.map(showRows).join(" merged with ")} in live buffers`,
          (s) =>
            finish(
              s,
              parts.map((rows) => s.reduce(rows)),
            ),
        ],
        [
          "after encoding and decoding, it",
          (s) =>
            finish(
              s,
              parts.map((rows) => s.recode(s.reduce(rows))),
            ),
        ],
      );
    },
  },
  {
    law: "batchEqualsRows",
    statement: "reduceBatch equals reduce",
    partitions: [1, 3],
    appliesTo: (s) => s.call.fn.reduceBatch !== undefined,
    violation(subject: TestedAggregate, batches: Row[][]): Violation {
      const constants = batches[0][0].slice(1);
      const parts = batches.map((rows) =>
        rows.filter(([x]) => typeof x === "number").map(([x]) => [x, ...constants]),
      );
      return compare(
        subject,
        [parts.flat()],
        [`Reducing ${showRows(parts.flat())} row by row`, (s) => s.finish(s.reduce(parts.flat()))],
        [
          `reduceBatch over ${parts.map(showRows).join(" then ")}`,
          (s) => s.finish(parts.reduce((buffer, rows) => s.reduceBatch(buffer, rows), s.zero())),
        ],
      );
    },
  },
];

function compare(
  subject: TestedAggregate,
  partitions: Row[][],
  one: Route,
  other: Route,
): Violation {
  const rows = partitions.flat();
  // An aggregate may refuse rows that make no sense to it. That breaks no law.
  const onePass = subject.onePass(rows);
  if (onePass.error) return undefined;
  const [first, second] = [subject.attempt(one[1]), subject.attempt(other[1])];
  if (sameOutcome(subject, first, second, rows)) return undefined;
  const explanation = `${one[0]} ${outcomeInWords(first)}, but ${other[0]} ${outcomeInWords(second)}`;
  const failure = (first.error ?? second.error)?.failure;
  const [, , mergeOrder] = sameOutcome(subject, onePass, second, rows) ? one : other;
  return {
    partitions,
    explanation: explanation.replace(/\.?$/, "."),
    ...(mergeOrder && { mergeOrder }),
    ...(failure && { failure }),
  };
}

function outcomeInWords(outcome: Outcome): string {
  return outcome.error ? `fails: ${outcome.error.message}` : `gives ${showValue(outcome.result)}`;
}

const mostRowsShown = 8;

export function showRows(rows: Row[]): string {
  const shown = rows
    .slice(0, mostRowsShown)
    .map((row) => (row.length === 1 ? showValue(row[0]) : `(${row.map(showValue).join(", ")})`));
  if (rows.length > mostRowsShown) shown.push(`and ${rows.length - mostRowsShown} more`);
  return `[${shown.join(", ")}]`;
}

function showValue(value: unknown): string {
  if (value === null) return "NULL";
  // Results that agree to this many digits count as equal.
  return show(
    typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(10)) : value,
  );
}
