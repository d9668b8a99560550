import type { ValueType } from "../../aggregate/value-type.ts";
import { defaultSketchKind, sketchKindNamed } from "../../sketch/kinds.ts";
import type { SketchKind } from "../../sketch/sketch.ts";
import type { Random } from "./random.ts";
import type { Row, TestedAggregate } from "./subject.ts";

/** A kind of rows that an aggregate might be meant for. */
export interface Inputs {
  /** In words, for the report. */
  description: string;
  rows(random: Random, count: number): Row[];
  /** Made-up numbers may be swapped for simpler ones in a counter-example; real ones stay. */
  madeUp: boolean;
}

/** `leaning`, from 0 to 2, is the same for a whole set, so that some are all true or all false. */
type Maker = (random: Random, leaning?: number) => unknown;

// Quarters add up exactly, and a narrow range now and then gives ties.
const number = (random: Random): number => (random(2) ? random(7) - 2 : (random(4000) - 1000) / 4);
const positive: Maker = (random) => 1 + random(random(2) ? 5 : 500);
const fraction: Maker = (random) => (1 + random(15)) / 16;
const text: Maker = (random) =>
  Array.from({ length: random(7) }, () => "abcdé Z"[random(7)]).join("");
const flag: Maker = (random, leaning = 2) => (leaning === 2 ? random(2) : leaning) === 1;
const date: Maker = (random) => new Date(Date.UTC(2024, 0, 1 + random(400), random(24)));
const vector: Maker = (random) => [number(random), number(random), number(random)];

function sketchBytes(kind: SketchKind): Maker {
  return (random) =>
    kind
      .create()
      .addAll(Array.from({ length: random(6) }, () => number(random)))
      .toBytes();
}

function makerFor(type: ValueType, numbers: Maker): Maker {
  switch (type.kind) {
    case "double":
      return numbers;
    case "int":
    case "long":
      return (random) => Math.ceil(numbers(random) as number) + 0;
    case "string":
      return text;
    case "boolean":
      return flag;
    case "timestamp":
      return date;
    case "binary":
      return sketchBytes(defaultSketchKind);
    case "sketch":
      return sketchBytes(sketchKindNamed(type.sketch));
    case "array": {
      const element = makerFor(type.element, numbers);
      return (random) => [element(random), element(random), element(random)];
    }
    case "product": {
      const fields = type.fields.map(({ name, type }) => [name, makerFor(type, numbers)] as const);
      return (random) => Object.fromEntries(fields.map(([name, make]) => [name, make(random)]));
    }
  }
}

export function chosenInputs(rows: Row[]): Inputs {
  return {
    description: "rows drawn from the given data",
    rows: (random, count) => Array.from({ length: count }, () => rows[random(rows.length)]),
    madeUp: false,
  };
}

/** Kinds of rows to try, the likeliest first. Without input encoders, only trying tells the type. */
export function* candidateInputs(subject: TestedAggregate): Generator<Inputs> {
  const { inputs, fn } = subject.call;
  const declared = fn.inputEncoders !== undefined;
  const numeric = { numbers: number, "positive numbers": positive, fractions: fraction };

  function* candidates(kind: string, maker: Maker, fixedOnes: Maker[]): Generator<Inputs> {
    const makers = (first: Maker, others: Maker): Maker[] =>
      inputs.map(({ type }, i) => (type ? makerFor(type, i ? others : first) : i ? others : first));
    const description = declared ? "seeded values for its encoders" : `seeded ${kind}`;
    yield madeUp(description, makers(maker, maker), subject, false);
    if (inputs.length < 2) return;
    for (const setting of fixedOnes) {
      const fixed = `${description}, with the arguments after the first the same for all rows`;
      yield madeUp(fixed, makers(maker, setting), subject, true);
    }
  }

  for (const [kind, maker] of Object.entries(numeric)) {
    yield* candidates(kind, maker, [positive, fraction]);
  }
  if (declared) return;
  yield* candidates("text", text, [text, positive]);
  if (inputs.length === 2) {
    yield madeUp("seeded numbers and text", [number, text], subject, false);
    yield madeUp("seeded text and numbers", [text, number], subject, false);
  }
  yield* candidates("booleans", flag, []);
  yield* candidates("lists", vector, [positive]);
  yield* candidates("dates", date, []);
  const fields = fieldsRead(subject).map((name) => ({ name, type: { kind: "double" } as const }));
  if (fields.length > 0)
    yield* candidates("rows", makerFor({ kind: "product", fields }, number), []);
}

function madeUp(
  description: string,
  makers: Maker[],
  subject: TestedAggregate,
  fixed: boolean,
): Inputs {
  const nulls = subject.call.fn.acceptNulls;
  return {
    description,
    madeUp: true,
    rows(random, count) {
      const settings = makers.map((make) => make(random));
      const leaning = count % 3;
      // Most sets have no NULL, so that an aggregate that refuses them is still tried.
      const withNulls = nulls && random(4) === 0;
      return Array.from({ length: count }, () =>
        makers.map((make, i) => {
          if (fixed && i > 0) return settings[i];
          return withNulls && random(3) === 0 ? null : make(random, leaning);
        }),
      );
    },
  };
}

/** The fields that `reduce` reads from its arguments, if it takes whole rows. */
function fieldsRead(subject: TestedAggregate): string[] {
  const names = new Set<string>();
  const spy = new Proxy({}, { get: (_, name) => (typeof name === "string" && names.add(name), 1) });
  const args = subject.call.inputs.map(() => spy);
  subject.attempt(() =>
    subject.step("reduce", () => subject.call.fn.reduce(subject.zero(), ...args)),
  );
  return [...names];
}
