import { formatList } from "../../../values/plural.ts";
import { pick, type Random, seeded } from "../random.ts";
import type { Row, TestedAggregate } from "../subject.ts";
import type { Literals } from "./literals.ts";
import { makeValue } from "./make-value.ts";
import { nounOf, type Shape, unknownShape, withGuesses } from "./shape.ts";
import { settingStyles, stylesFor, verbatimStyle } from "./styles.ts";

/** Rows that are alike, such as small numbers, or a table's. */
export interface RowKind {
  /** Those to try one by one. */
  sample(random: Random): Row[];
  /** Another of the kind, for a set that needs more different rows than the sample has. */
  more?(random: Random): Row;
}

/** Rows that an aggregate might be meant for. */
export interface Candidate {
  /** In words, for the report. */
  description: string;
  /** `guessed` rows are made up, and so are their types. */
  origin: "real" | "typed" | "guessed";
  /** Made-up numbers leave no range out, whereas made-up text may miss a format. */
  isExhaustive?: boolean;
  kinds: RowKind[];
  /** Ways to choose the arguments that are the same for all rows of a set, the likeliest first. */
  settings: ((random: Random) => Row)[];
}

export function realCandidate(description: string, rows: Row[]): Candidate {
  const settings = [(random: Random) => pick(random, rows)];
  return { description, origin: "real", kinds: [{ sample: () => rows }], settings };
}

const guesses: Shape[] = [
  { kind: "double" },
  { kind: "string" },
  { kind: "boolean" },
  { kind: "timestamp" },
  { kind: "array", element: { kind: "double" } },
  { kind: "array", element: { kind: "string" } },
];
/** Enough to try numbers and text in every way for four unknowns. */
const mixedGuesses = 16;

const mostAimedRows = 1500;

/** One candidate if every type is known. Otherwise only trying tells, and the likeliest is first. */
export function* madeUpCandidates(
  subject: TestedAggregate,
  shapes: Shape[],
  literals: Literals,
): Generator<Candidate> {
  const tried = new Set<string>();
  const random = seeded(1);
  function* attempt(given: Shape[], guess: () => Shape): Generator<Candidate> {
    const filled = given.map((shape) => withGuesses(shape, guess));
    const key = JSON.stringify(filled);
    if (tried.has(key)) return;
    tried.add(key);
    yield madeUp(subject, filled, literals, key === JSON.stringify(shapes) ? "typed" : "guessed");
  }
  const asRows = shapes.map((shape, at) =>
    shape.kind === "unknown" ? rowShapeOf(subject, at, literals) : shape,
  );
  for (const guess of guesses) {
    for (const given of [shapes, asRows]) yield* attempt(given, () => guess);
  }
  for (let round = 1; round < 2 * mixedGuesses; round++) {
    for (const given of [shapes, asRows]) {
      let unknown = 0;
      const next = (): number =>
        round < mixedGuesses ? (round >> (unknown++ % 4)) & 1 : random(4);
      yield* attempt(given, () => guesses[next()]);
    }
  }
}

function madeUp(
  subject: TestedAggregate,
  shapes: Shape[],
  literals: Literals,
  origin: Candidate["origin"],
): Candidate {
  const { acceptNulls, arity } = subject.call.fn;
  const described = shapes.slice(0, Math.max(arity.min, 1)).map(nounOf);
  const targets = literals.numbers.length + literals.texts.length + literals.patterns.length;
  const isSeveral = shapes.length > 1 || described.includes("rows");
  const aimedRows = Math.min((isSeveral ? 120 : 50) * (targets + 1), mostAimedRows);
  const styles = stylesFor(literals);
  if (countTexts(shapes) > 1) styles.push(verbatimStyle(literals));
  const kinds = styles.map((style, index): RowKind => {
    // Most kinds have no NULL, so that an aggregate that refuses them is still tried.
    const withNulls = acceptNulls && index % 4 === 0;
    const more = (random: Random): Row =>
      shapes.map((shape) =>
        withNulls && random(4) === 0 ? null : makeValue(shape, style, random),
      );
    const length = style.aimed ? aimedRows : 14;
    return { sample: (random) => Array.from({ length }, () => more(random)), more };
  });
  return {
    description: `seeded ${formatList([...new Set(described)]) || "rows"}`,
    origin,
    isExhaustive: origin === "typed" && shapes.every(({ kind }) => kind === "double"),
    kinds,
    settings: settingStyles(literals).map(
      (style) => (random) => shapes.map((shape) => makeValue(shape, style, random)),
    ),
  };
}

function countTexts(shapes: Shape[]): number {
  const inShape = (shape: Shape): number =>
    shape.kind === "product"
      ? countTexts(shape.fields.map(({ type }) => type))
      : Number(shape.kind === "string");
  return shapes.reduce((count, shape) => count + inShape(shape), 0);
}

/** An argument as a row of the fields that `reduce` reads from it, if it reads any. */
function rowShapeOf(subject: TestedAggregate, at: number, literals: Literals): Shape {
  const names = new Set<string>();
  const random = seeded(1);
  const values = [1, ...literals.numbers.flatMap((x) => [x, x + 1, x - 1]), ...literals.texts];
  const valueOf = (): unknown => pick(random, values);
  const spy = new Proxy(
    {},
    { get: (_, name) => (typeof name === "string" && names.add(name), valueOf()) },
  );
  for (let round = 0; round < 100; round++) {
    const args = subject.call.inputs.map((_, index) => (index === at ? spy : valueOf()));
    subject.attempt((s) => s.reduceArguments(s.zero(), [args]));
  }
  const isMethod = (name: string): boolean =>
    [0, "", [], new Date(0)].some((it) => name in Object(it));
  const fields = [...names].filter(
    (name) => literals.words.has(name) || literals.texts.includes(name),
  );
  if (fields.every(isMethod)) return unknownShape;
  return { kind: "product", fields: fields.map((name) => ({ name, type: unknownShape })) };
}
