import { aggregateOf, type Aggregator } from "./aggregator.ts";
import { requireMethods } from "./declarations.ts";
import { codecOf, type Encoder, Encoders, type Schema } from "./encoders.ts";
import { isPlainObject, mapFields } from "./plain-data.ts";
import { returnedAnother } from "./steps.ts";

/** An aggregate in the words of Spark's `UserDefinedAggregateFunction`. */
export interface UdafSpec<Input, Buffer, Result> {
  /** A name and an encoder for each SQL argument, in order. */
  inputSchema: Schema<Input>;
  /** A name and an encoder for each field of the buffer. */
  bufferSchema: Schema<Buffer>;
  /** The result's SQL type. */
  dataType: Encoder<Result>;
  /** Whether the same rows always give the same result. True unless you say otherwise. */
  deterministic?: boolean;
  /** Sets the fields of a new buffer, which start as `null`. */
  initialize(buffer: Buffer): void;
  /** Adds one row to the buffer, in place. A NULL argument arrives as `null`. */
  update(buffer: Buffer, input: { [Field in keyof Input]: Input[Field] | null }): void;
  /** Adds another partition's buffer to this one, in place. */
  merge(buffer: Buffer, other: Buffer): void;
  /** Turns a group's merged buffer into its result. */
  evaluate(buffer: Buffer): Result | null;
  /** For a sketch: the difference that the law checker allows, as in `aggregator`. */
  tolerance?: number | ((a: Result | null, b: Result | null, rows: unknown[][]) => boolean);
  /** Whether its results are marked as estimates, as in `aggregator`. */
  approximate?: boolean;
  /** The result depends on the order of the rows on purpose, as in `aggregator`. */
  ordered?: boolean;
}

const olderSteps = new WeakMap<object, { update: unknown }>();

/** The steps of an older-form aggregate as its author wrote them. */
export function olderStepsOf({ reduce }: Aggregator): { update: unknown } | undefined {
  return olderSteps.get(reduce);
}

/**
 * Defines an aggregate function in Spark's older, schema-based form. Its steps change the buffer
 * in place, and `update` sees NULLs. Prefer `aggregator` for new code.
 */
export function userDefinedAggregateFunction<Input extends object, Buffer extends object, Result>(
  spec: UdafSpec<Input, Buffer, Result>,
): Aggregator<unknown[], Buffer, Result | null> {
  requireMethods("userDefinedAggregateFunction", spec, [
    "initialize",
    "update",
    "merge",
    "evaluate",
  ]);
  const inputs = fieldsOf(spec.inputSchema, "inputSchema");
  const fields = fieldsOf(spec.bufferSchema, "bufferSchema");
  codecOf(spec.dataType, "dataType");
  const names = Object.keys(inputs);

  const aggregate = aggregateOf<unknown[], Buffer, Result | null>(
    {
      zero() {
        const buffer = mapFields(fields, () => null) as Buffer;
        return inPlace("initialize", buffer, spec.initialize(buffer));
      },
      reduce(buffer, ...args) {
        const input: Record<string, unknown> = {};
        for (let i = 0; i < names.length; i++) input[names[i]] = args[i];
        return inPlace("update", buffer, spec.update(buffer, input as Input));
      },
      merge: (buffer, other) => inPlace("merge", buffer, spec.merge(buffer, other)),
      finish: (buffer) => spec.evaluate(buffer),
      inputEncoders: Object.values(inputs) as Encoder<object>[],
      bufferEncoder: Encoders.product(spec.bufferSchema),
      outputEncoder: spec.dataType as Encoder<NonNullable<Result>>,
      acceptNulls: true,
      tolerance: spec.tolerance,
      approximate: spec.approximate,
      ordered: spec.ordered,
    },
    {
      form: "udaf",
      arity: { min: names.length, max: names.length },
      deterministic: spec.deterministic ?? true,
    },
  );
  olderSteps.set(aggregate.reduce, spec);
  return aggregate;
}

/** A step that returns another buffer, as an aggregator's may, would lose its work in silence. */
function inPlace<Buffer extends object>(step: string, buffer: Buffer, returned: unknown): Buffer {
  if (returned === buffer || !isPlainObject(returned)) return buffer;
  const isBuffer = Object.keys(buffer).every((name) => name in returned);
  // An assignment such as `() => (buffer.point = {…})` returns one of the buffer's own fields.
  if (!isBuffer || Object.values(buffer).includes(returned)) return buffer;
  throw returnedAnother(step);
}

function fieldsOf(schema: unknown, role: string): Record<string, Encoder<unknown>> {
  if (!isPlainObject(schema)) {
    throw new TypeError(`${role} must be an object of encoders, such as { sum: Encoders.double }.`);
  }
  const fields = schema as Record<string, Encoder<unknown>>;
  for (const [name, encoder] of Object.entries(fields)) codecOf(encoder, `${role}.${name}`);
  return fields;
}
