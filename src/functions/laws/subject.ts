import type { Aggregator } from "../../aggregate/aggregator.ts";
import { ByteReader, ByteWriter } from "../../aggregate/bytes.ts";
import type { BoundCall } from "../../aggregate/call.ts";
import { failed, FunctionError, type FoldStep } from "../../aggregate/failure.ts";
import { batchOf, bindColumns, type FoldOptions, reducePartitions } from "../../aggregate/fold.ts";
import { finishGroups } from "../../aggregate/merge.ts";
import { ResultWriter } from "../../aggregate/results.ts";
import {
  bufferCodecOf,
  finishOf,
  mergeOf,
  returnedNothing,
  withLostBufferHint,
  zeroOf,
} from "../../aggregate/steps.ts";
import { olderStepsOf } from "../../aggregate/udaf.ts";

/** A function's arguments, as SQL hands them over. */
export type Row = unknown[];

/** Steps put together in one way, from rows to a result. */
export type Run = (subject: TestedAggregate) => unknown;

export type Outcome = { run: Run } & (
  { result: unknown; error?: undefined } | { error: FunctionError }
);

/** An aggregate under test: its steps, to be put together in any order. */
export class TestedAggregate {
  readonly call: BoundCall<Aggregator>;
  #unfinished?: TestedAggregate;
  #wordsOfReduce?: Set<string>;

  constructor(
    name: string,
    aggregate: Aggregator,
    readonly width: number,
    private readonly givesBuffers = false,
  ) {
    this.call = bindColumns(name, aggregate, width);
  }

  zero(): unknown {
    return zeroOf(this.call);
  }

  /** A new buffer of these rows. */
  reduce(rows: Row[]): unknown {
    return this.reduceArguments(this.zero(), this.argumentsOf(rows));
  }

  /** Adds rows that are already as the aggregate sees them. */
  reduceArguments(buffer: unknown, rows: Row[]): unknown {
    for (const args of rows) {
      try {
        buffer = this.call.fn.reduce(buffer, ...args);
        if (buffer === undefined) throw returnedNothing("reduce");
      } catch (thrown) {
        throw failed(this.call, "reduce", withLostBufferHint(this.call, thrown, buffer), { args });
      }
    }
    return buffer;
  }

  /** A buffer for each group, made as a partition makes them when the groups' rows take turns. */
  reduceInTurns(groups: Row[][]): unknown[] {
    const buffers: unknown[] = [];
    const turns = Math.max(...groups.map(({ length }) => length));
    for (let turn = 0; turn < turns; turn++) {
      for (const [group, rows] of groups.entries()) {
        const args = this.argumentsOf(rows.slice(turn, turn + 1));
        buffers[group] = this.reduceArguments(turn === 0 ? this.zero() : buffers[group], args);
      }
    }
    return buffers;
  }

  /** As `reduce`, by the batch path, with the first row's other arguments as the constants. */
  reduceBatch(buffer: unknown, rows: Row[]): unknown {
    const args = this.argumentsOf(rows);
    if (args.length === 0) return buffer;
    const values = Float64Array.from(args, ([x]) => x as number);
    const constants = args[0].slice(1) as [];
    return this.step("reduceBatch", () => this.call.fn.reduceBatch!(buffer, values, ...constants));
  }

  merge(a: unknown, b: unknown): unknown {
    return mergeOf(this.call, a, b);
  }

  /** From the first to the last. */
  mergeAll(buffers: unknown[]): unknown {
    return buffers.reduce((a, b) => this.merge(a, b));
  }

  finish(buffer: unknown): unknown {
    return finishOf(this.call, buffer);
  }

  encode(buffer: unknown): Uint8Array {
    const out = new ByteWriter();
    this.step("encode", () => bufferCodecOf(this.call.fn).write(out, buffer) ?? null);
    return out.finish();
  }

  /** The buffer as it arrives at the merge. */
  recode(buffer: unknown): unknown {
    const bytes = this.encode(buffer);
    return this.step("decode", () => bufferCodecOf(this.call.fn).read(new ByteReader(bytes)));
  }

  /** What a query would do, down to checking that the result fits its type. */
  fold(partitions: Row[][], options: FoldOptions = {}): unknown {
    const { call } = this;
    const encoded = reducePartitions(
      call,
      partitions.map((rows) => (rows.length > 0 ? [batchOf(rows, this.width)] : [])),
      options,
    );
    let result: unknown;
    finishGroups(call, encoded, 1, (finished) => (result = finished), options);
    if (!this.givesBuffers) new ResultWriter(call).push(result, undefined);
    return result;
  }

  onePass(rows: Row[]): Outcome {
    return this.attempt((s) => s.finish(s.reduce(rows)));
  }

  attempt(run: Run): Outcome {
    try {
      return { run, result: run(this) };
    } catch (error) {
      if (error instanceof FunctionError) return { run, error };
      throw error;
    }
  }

  /** The same aggregate, but with its last buffer for a result. */
  unfinished(): TestedAggregate {
    const { name, fn } = this.call;
    const finish = (buffer: unknown): unknown => buffer;
    return (this.#unfinished ??= new TestedAggregate(name, { ...fn, finish }, this.width, true));
  }

  /** The identifiers and strings of `reduce`, or of the older form's `update`. */
  get wordsOfReduce(): Set<string> {
    const { fn } = this.call;
    const source = String(olderStepsOf(fn)?.update ?? fn.reduce);
    return (this.#wordsOfReduce ??= new Set(source.match(/[\p{ID_Continue}$]+/gu)));
  }

  /** The rows that the NULL rule lets through, as the aggregate sees them. */
  argumentsOf(rows: Row[]): Row[] {
    const { fn, inputs } = this.call;
    return rows
      .filter((row) => fn.acceptNulls || row.every((value) => value != null))
      .map((row) => this.step("arguments", () => inputs.map((input, i) => input.fromSql(row[i]))));
  }

  step<T>(step: FoldStep, run: () => T, args?: Row): T {
    try {
      const value = run();
      if (value === undefined) throw returnedNothing(step);
      return value;
    } catch (thrown) {
      throw failed(this.call, step, thrown, { args });
    }
  }
}
