import { type Arity, arityOf } from "./arity.ts";
import { type Declarations, checkDeclarations, requireMethods } from "./declarations.ts";
import { codecOf, type Encoder } from "./encoders.ts";

/** How to fold rows into a `Buffer`, and a buffer into a `Result`. */
export interface AggregatorSpec<Args extends unknown[], Buffer, Result> extends Declarations<
  Args,
  Result
> {
  /** A new, empty buffer. Merging it into any buffer must change nothing. */
  zero(): Buffer;
  /**
   * Adds one row to the buffer and returns the buffer, changed in place or new. It has one
   * parameter for each SQL argument; one with a default value is optional.
   */
  reduce(buffer: Buffer, ...args: Args): Buffer;
  /** Combines the buffers of two partitions. It may change and return either. */
  merge(a: Buffer, b: Buffer): Buffer;
  /** Turns a group's merged buffer into its result. `null` is SQL's NULL. */
  finish(buffer: Buffer): Result;
  /**
   * An optional fast path that must do what `reduce` does for each value in turn. It may be called
   * instead when the first argument is a column of numbers and the others are constants. `values`
   * holds one group's numbers in row order and is reused afterwards: copy what you keep.
   */
  reduceBatch?(buffer: Buffer, values: Float64Array, ...constants: Rest<NoInfer<Args>>): Buffer;
  /**
   * How a buffer crosses from its partition to the merge. The default carries plain data, Map,
   * Set, Date, typed arrays, bigint and TDigest.
   */
  bufferEncoder?: Encoder<NoInfer<Buffer>>;
  /**
   * For a sketch, whose result depends a little on how the rows were split: the relative
   * difference that the law checker allows (0.01 is 1%), or a test of whether two results for the
   * same rows agree.
   */
  tolerance?: number | Agreement<NoInfer<Args>, NoInfer<Result>>;
  /**
   * The result depends on the order of the rows on purpose, as a first or a last value does. In
   * `merge(a, b)`, the rows of `a` then come before those of `b`, and `merge` need not be
   * commutative. SQL must supply the order: `f(x ORDER BY time)`, or a window's ORDER BY.
   */
  ordered?: boolean;
}

type Rest<Args extends unknown[]> = Args extends [unknown, ...infer Others] ? Others : [];

type Agreement<Args, Result> = { agree(a: Result, b: Result, rows: Args[]): boolean }["agree"];

/** An aggregate function. Export it to call it from SQL. */
export interface Aggregator<
  Args extends unknown[] = unknown[],
  Buffer = unknown,
  Result = unknown,
> extends AggregatorSpec<Args, Buffer, Result> {
  readonly form: "aggregator" | "udaf";
  readonly arity: Arity;
  /** False when the same rows may give different results, so that no law can be checked. */
  readonly deterministic: boolean;
  /** This aggregate over whole rows of a `dataset`. */
  toColumn(): TypedColumn<Args[0], Result, "value">;
  /** This aggregate over values picked from each row of a `dataset`. */
  toColumn<Row>(
    ...pick: { [I in keyof Args]: (row: Row) => Args[I] | null | undefined }
  ): TypedColumn<Row, Result, "value">;
}

/** An aggregate as a named column of a `dataset`'s result. */
export interface TypedColumn<Row, Result, Name extends string> {
  readonly label: Name;
  readonly aggregate: Aggregator<unknown[], unknown, Result>;
  /** One for each argument of the aggregate. */
  readonly pick: ((row: Row) => unknown)[];
  /** The same column under another name. */
  name<Other extends string>(name: Other): TypedColumn<Row, Result, Other>;
}

/**
 * Defines an aggregate function, as Spark's `Aggregator` does. Each partition starts a group's
 * buffer with `zero` and folds its rows in with `reduce`. Then `merge` combines the partitions'
 * buffers, and `finish` gives the result.
 *
 * @example
 * export const myAverage = aggregator({
 *   zero: () => ({ sum: 0, count: 0 }),
 *   reduce: (b, x: number) => ({ sum: b.sum + x, count: b.count + 1 }),
 *   merge: (a, b) => ({ sum: a.sum + b.sum, count: a.count + b.count }),
 *   finish: ({ sum, count }) => (count === 0 ? null : sum / count),
 * });
 */
export function aggregator<Args extends unknown[], Buffer, Result>(
  spec: AggregatorSpec<Args, Buffer, Result>,
): Aggregator<Args, Buffer, Result> {
  requireMethods("aggregator", spec, ["zero", "reduce", "merge", "finish"]);
  if (spec.bufferEncoder !== undefined) codecOf(spec.bufferEncoder, "bufferEncoder");
  const { min, max } = checkDeclarations(spec, arityOf(spec.reduce as () => unknown, 1));
  // A count ignores its argument, and may still be given one, so that NULLs are skipped.
  return aggregateOf(spec, {
    form: "aggregator",
    arity: { min, max: Math.max(max, 1) },
    deterministic: true,
  });
}

export function aggregateOf<Args extends unknown[], Buffer, Result>(
  spec: AggregatorSpec<Args, Buffer, Result>,
  traits: Pick<Aggregator, "form" | "arity" | "deterministic">,
): Aggregator<Args, Buffer, Result> {
  // Named one by one, because a spread leaves out the methods of a class.
  const { zero, reduce, merge, finish, reduceBatch } = spec;
  return {
    ...spec,
    ...{ zero, reduce, merge, finish, reduceBatch },
    ...traits,
    toColumn(...pick: unknown[]) {
      const pickers = pick.length
        ? (pick as ((row: unknown) => unknown)[])
        : [(row: unknown) => row];
      return typedColumn(this as Aggregator<unknown[], unknown, Result>, pickers, "value");
    },
  };
}

function typedColumn<Row, Result, Name extends string>(
  aggregate: Aggregator<unknown[], unknown, Result>,
  pick: ((row: Row) => unknown)[],
  label: Name,
): TypedColumn<Row, Result, Name> {
  return { label, aggregate, pick, name: (other) => typedColumn(aggregate, pick, other) };
}
