import { compare, type Route } from "./compare.ts";
import { badFirstRow, overflowingEncoder, type Testing } from "./edge-cases.ts";
import type { Random } from "./random.ts";
import type { CounterExample, Law } from "./report.ts";
import type { Row, TestedAggregate } from "./subject.ts";
import { sharingAdvice, showRows } from "./words.ts";

/** Nothing, when the law holds. */
type Violation = CounterExample | undefined;

export interface LawTest {
  law: Law;
  statement: string;
  /** The fewest and the most partitions to try it with. None of them is empty. */
  partitions: [number, number];
  /** A violation leaves the aggregate changed, so no second try would tell the truth. */
  spoils?: true;
  /** It is also tried on thousands of rows. */
  needsManyRows?: true;
  appliesTo?(subject: TestedAggregate): boolean;
  violation(subject: TestedAggregate, partitions: Row[][]): Violation;
  /** Tried if no drawn set breaks it. */
  edgeCase?(trial: Testing, random: Random): Violation;
}

/** Rows are screened for this law one by one, so what is left to try is two groups side by side. */
export const zeroIsFresh: LawTest = {
  law: "zeroIsFresh",
  statement: "zero is fresh on each call",
  partitions: [2, 2],
  spoils: true,
  violation(subject, [a, b]) {
    const found =
      compare(subject, [a], alone(a), [
        () => `beside a group of ${showRows(b)}, with their rows taking turns, it`,
        (s) => s.finish(s.reduceInTurns([a, b])[0]),
      ]) ??
      compare(subject, [a], alone(a), [
        () => `after ${showRows(b)} was merged into another new buffer, it`,
        (s) => (s.attempt(() => s.merge(s.zero(), s.reduce(b))), s.finish(s.reduce(a))),
      ]);
    if (!found) return undefined;
    const explanation = `${found.explanation} ${sharingAdvice(subject.call.fn.form)}`;
    return { ...found, partitions: [a, b], explanation, inGroups: true };
  },
};

function alone(rows: Row[]): Route {
  return [() => `${showRows(rows)} alone`, (s) => s.finish(s.reduce(rows))];
}

/** With no keys, each of Spark's partitions sends a buffer, rows or none, and all merge into a zero. */
const zeroIsNeutral: LawTest = {
  law: "zeroIsNeutral",
  statement: "zero is neutral",
  partitions: [1, 2],
  violation(subject, [a, b]) {
    const route = (words: string, partitions: Row[][]): Route => [
      () => words,
      (s) => s.finish(s.mergeAll(partitions.map((rows) => s.reduce(rows)))),
      partitions.length > 2 ? "left" : undefined,
    ];
    const against = (plain: Route, words: string, partitions: Row[][]): Violation =>
      compare(subject, partitions, plain, route(words, partitions));
    if (b) {
      // What an empty buffer spoils may show only in a later merge.
      const plain = route(`Merging ${showRows(a)} with ${showRows(b)}`, [a, b]);
      return (
        against(plain, "with an empty buffer before them, it", [[], a, b]) ??
        against(plain, "with an empty buffer between them, it", [a, [], b])
      );
    }
    return (
      against(alone(a), "merging an empty buffer into it", [a, []]) ??
      against(alone(a), "merging it into an empty buffer", [[], a]) ??
      against(
        alone(a),
        "merging two empty buffers first, as Spark does when partitions have no rows,",
        [[], [], a],
      ) ??
      against(
        route("An empty buffer", [[]]),
        "merging two, as Spark does when there are no rows,",
        [[], []],
      )
    );
  },
};

const mergeIsAssociative: LawTest = {
  law: "mergeIsAssociative",
  statement: "merge is associative",
  partitions: [3, 3],
  violation: (subject, [a, b, c]) =>
    compare(
      subject,
      [a, b, c],
      [
        () => `Merging ${showRows(a)} with ${showRows(b)} and then with ${showRows(c)}`,
        (s) => s.finish(s.merge(s.merge(s.reduce(a), s.reduce(b)), s.reduce(c))),
        "left",
      ],
      [
        () => "merging the last two first",
        (s) => s.finish(s.merge(s.reduce(a), s.merge(s.reduce(b), s.reduce(c)))),
        "right",
      ],
    ),
};

const mergeIsCommutative: LawTest = {
  law: "mergeIsCommutative",
  statement: "merge is commutative",
  partitions: [2, 2],
  needsManyRows: true,
  appliesTo: (s) => !s.call.fn.ordered,
  violation: (subject, [a, b]) =>
    compare(
      subject,
      [a, b],
      [
        () => `Merging ${showRows(a)} with ${showRows(b)}`,
        (s) => s.finish(s.merge(s.reduce(a), s.reduce(b))),
      ],
      [() => "the other way round", (s) => s.finish(s.merge(s.reduce(b), s.reduce(a))), "reversed"],
    ),
};

const splitEqualsOnePass: LawTest = {
  law: "splitEqualsOnePass",
  statement: "any split equals one pass",
  partitions: [2, 6],
  edgeCase: badFirstRow,
  needsManyRows: true,
  violation: (subject, parts) =>
    compare(
      subject,
      parts,
      [() => `One pass over ${showRows(parts.flat())}`, (s) => s.finish(s.reduce(parts.flat()))],
      [() => `the split ${parts.map(showRows).join(" ")}`, (s) => s.fold(parts)],
    ),
};

const bufferSurvivesEncoder: LawTest = {
  law: "bufferSurvivesEncoder",
  statement: "the buffer survives its encoder",
  partitions: [1, 2],
  edgeCase: overflowingEncoder,
  violation(subject, given) {
    // What the encoder loses may show only in a later merge.
    const through = (parts: Row[][]): Violation =>
      compare(
        subject,
        parts,
        [
          () => `${parts.map(showRows).join(" merged with ")} in live buffers`,
          (s) => s.finish(s.mergeAll(parts.map((rows) => s.reduce(rows)))),
        ],
        [
          () => "after encoding and decoding, it",
          (s) => s.finish(s.mergeAll(parts.map((rows) => s.recode(s.reduce(rows))))),
        ],
      );
    return through(given) ?? (given.length === 1 ? through([...given, []]) : undefined);
  },
};

const batchEqualsRows: LawTest = {
  law: "batchEqualsRows",
  statement: "reduceBatch equals reduce",
  partitions: [1, 3],
  needsManyRows: true,
  appliesTo: (s) => s.call.fn.reduceBatch !== undefined,
  violation(subject, batches) {
    const constants = batches[0][0].slice(1);
    const parts = batches.map((rows) =>
      rows.filter(([x]) => typeof x === "number").map(([x]) => [x, ...constants]),
    );
    return compare(
      subject,
      [parts.flat()],
      [
        () => `Reducing ${showRows(parts.flat())} row by row`,
        (s) => s.finish(s.reduce(parts.flat())),
      ],
      [
        () => `reduceBatch over ${parts.map(showRows).join(" then ")}`,
        (s) => s.finish(parts.reduce((buffer, rows) => s.reduceBatch(buffer, rows), s.zero())),
      ],
    );
  },
};

export const otherLaws: LawTest[] = [
  zeroIsNeutral,
  mergeIsAssociative,
  mergeIsCommutative,
  splitEqualsOnePass,
  bufferSurvivesEncoder,
  batchEqualsRows,
];
