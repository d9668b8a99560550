import { formatCount } from "../values/plural.ts";
import type { Aggregator } from "./aggregator.ts";
import type { BatchColumn } from "./batch.ts";
import { type Codec, exactNumber } from "./codec.ts";
import { codecOf } from "./encoders.ts";
import { failed } from "./failure.ts";
import { dateOf, isFineTime } from "./fine-time.ts";
import { isPlainObject, mapFields } from "./plain-data.ts";
import type { ScalarFunction } from "./udf.ts";
import type { ValueType } from "./value-type.ts";

/** A function applied to some of a batch's columns. */
export interface RuntimeCall {
  name: string;
  /** Indexes into `Batch.columns`, or a value that is the same for every row. */
  args: ({ column: number } | { constant: unknown })[];
  /** A column of numbers. Rows where it is not 1 are left out of this call. */
  filter?: number;
  /** For an aggregate that gives sketches: the quantiles to give in place of each. */
  quantiles?: number | number[];
}

/** One result for each group of a fold, or for each row of a map. */
export interface Results {
  type: ValueType;
  /** `numbers` for double and int. A long is a bigint, a timestamp a Date, a sketch its bytes. */
  column: BatchColumn;
  /** Of very many results, `column` has only the first, and these the rest. `piecesOf` reads all. */
  packed?: Uint8Array<ArrayBuffer>[];
  /** Nothing declared the type and every result is NULL, so `type` is only a placeholder. */
  untyped?: true;
  /** At least one of them is an estimate. */
  estimate?: true;
}

export type SqlFunction = Aggregator | ScalarFunction;

/** A call joined to its function and checked against it. */
export interface BoundCall<Fn extends SqlFunction = SqlFunction> extends RuntimeCall {
  fn: Fn;
  /** For each argument, turns a column's value into what the function sees. */
  inputs: Input[];
  /** Absent when the type is to be inferred. */
  output?: Codec;
}

export type Input = Pick<Codec, "fromSql"> & { type?: ValueType };

const undeclared: Input = { fromSql: copyFromSql };

/** Objects are copied, because a function may change them and their batch may be folded again. */
function copyFromSql(value: unknown): unknown {
  if (typeof value === "bigint") return exactNumber(value);
  if (typeof value !== "object" || value === null) return value ?? null;
  if (Array.isArray(value)) return value.map(copyFromSql);
  if (isFineTime(value)) return dateOf(value);
  if (isPlainObject(value)) return mapFields(value, copyFromSql);
  if (value instanceof Date) return new Date(+value);
  return value instanceof Uint8Array ? new Uint8Array(value) : value;
}

export function bindCall<Fn extends SqlFunction>(fn: Fn, call: RuntimeCall): BoundCall<Fn> {
  try {
    const { min, max } = fn.arity;
    const count = call.args.length;
    if (count < min || count > max) {
      const limit = min === max ? "" : count < min ? "at least " : "at most ";
      const takes = formatCount(count < min ? min : max, "argument");
      throw new Error(`It takes ${limit}${takes}, and was given ${count}.`);
    }
    const inputs = call.args.map((_, i) =>
      fn.inputEncoders ? codecOf(fn.inputEncoders[i]) : undeclared,
    );
    const constants = call.args.map((arg, i) =>
      "constant" in arg ? inputs[i].fromSql(arg.constant) : undefined,
    );
    const output = fn.plan?.(constants) ?? fn.outputEncoder;
    return { ...call, fn, inputs, output: output && codecOf(output) };
  } catch (thrown) {
    throw failed({ name: call.name, fn }, "arguments", thrown);
  }
}
