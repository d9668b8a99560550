/**
 * The start of every `functions.js`: it runs users' functions one row at a time. The JAR's
 * `Interpreter` and `Steps` call it, so a change to that interface needs a new `version`.
 */
import type { Aggregator } from "../aggregate/aggregator.ts";
import { ByteReader, ByteWriter } from "../aggregate/bytes.ts";
import { bindCall, type BoundCall, type SqlFunction } from "../aggregate/call.ts";
import { failed, type FoldStep } from "../aggregate/failure.ts";
import { fineTime } from "../aggregate/fine-time.ts";
import { TypeInference } from "../aggregate/infer.ts";
import { setField } from "../aggregate/plain-data.ts";
import { bufferCodecOf, finishOf, mergeOf, returnedNothing, zeroOf } from "../aggregate/steps.ts";
import { callScalar } from "../aggregate/udf.ts";
import { loadFunctions } from "../functions/load.ts";
import { flatResult } from "./flat-result.ts";
import type { ExportedFunction, ExportedModule } from "./functions-file.ts";

const largestJavaInt = 2 ** 31 - 1;
const defined = new Map<string, ExportedFunction & { fn: SqlFunction }>();

function define({ id, code, functions }: ExportedModule): void {
  const exported = loadFunctions(id, code);
  for (const entry of functions)
    defined.set(entry.name, { ...entry, fn: exported.get(entry.name)! });
}

function describe(): object[] {
  return Array.from(defined.values(), ({ name, sparkType, fn }) => ({
    name,
    isAggregate: fn.form !== "udf",
    minArguments: fn.arity.min,
    maxArguments: Math.min(fn.arity.max, largestJavaInt),
    result: sparkType,
  }));
}

/** The steps of one function, for a call with this many arguments. */
function open(name: string, argumentCount: number): object {
  const { fn, type } = defined.get(name)!;
  const args = Array.from({ length: argumentCount }, (_, column) => ({ column }));
  const call = bindCall(fn, { name, args });
  const output = call.output ?? new TypeInference();
  const toSpark = (result: unknown): unknown =>
    runStep(call, "result", () => flatResult(output.toSql(result), type));
  if (fn.form !== "udf") return aggregateSteps({ ...call, fn }, toSpark);
  return {
    apply(...args: unknown[]) {
      if (!prepareArguments(call, args)) return null;
      return toSpark(runStep(call, "call", () => callScalar(fn, args), args));
    },
  };
}

function aggregateSteps(
  call: BoundCall<Aggregator>,
  toSpark: (result: unknown) => unknown,
): object {
  const codec = bufferCodecOf(call.fn);
  return {
    zero: () => zeroOf(call),
    reduce: reducerOf(call),
    merge: (a: unknown, b: unknown) => mergeOf(call, a, b),
    finish: (buffer: unknown) => toSpark(finishOf(call, buffer)),
    encode: (buffer: unknown) =>
      runStep(call, "encode", () => {
        const out = new ByteWriter();
        codec.write(out, buffer);
        return out.finish().buffer;
      }),
    decode: (bytes: Uint8Array) => runStep(call, "decode", () => codec.read(new ByteReader(bytes))),
  };
}

function reducerOf(call: BoundCall<Aggregator>): (buffer: unknown, ...args: unknown[]) => unknown {
  const { fn, inputs } = call;
  const reduceAny = (buffer: unknown, ...args: unknown[]): unknown => {
    if (!prepareArguments(call, args)) return buffer;
    try {
      const next = fn.reduce(buffer, ...args);
      if (next === undefined) throw returnedNothing("reduce");
      return next;
    } catch (thrown) {
      throw failed(call, "reduce", thrown, { args });
    }
  };
  if (inputs.length !== 1 || (inputs[0].type?.kind ?? "double") !== "double") return reduceAny;

  // A fast path for one number, the usual case: the JAR's interpreter is slow at rest parameters.
  return (buffer, x) => {
    if (typeof x !== "number") return reduceAny(buffer, x);
    try {
      const next = fn.reduce(buffer, x);
      if (next === undefined) throw returnedNothing("reduce");
      return next;
    } catch (thrown) {
      throw failed(call, "reduce", thrown, { args: [x] });
    }
  };
}

/** Applies the NULL rule and, in place, the input encoders. False for a row that is skipped. */
function prepareArguments(call: BoundCall, args: unknown[]): boolean {
  if (!call.fn.acceptNulls && args.includes(null)) return false;
  try {
    for (let i = 0; i < args.length; i++) args[i] = call.inputs[i].fromSql(args[i]);
    return true;
  } catch (thrown) {
    throw failed(call, "arguments", thrown);
  }
}

function runStep<T>(call: BoundCall, step: FoldStep, work: () => T, args?: unknown[]): T {
  try {
    return work();
  } catch (thrown) {
    throw failed(call, step, thrown, { args });
  }
}

/** Java's arrays and buffers only look like JavaScript's, so the JAR converts them with these. */
const make = {
  bytes: (buffer: ArrayBuffer) => new Uint8Array(new ArrayBuffer(buffer as never)).slice(),
  date: (time: number, microseconds = 0) =>
    microseconds ? fineTime(time, microseconds) : new Date(time),
  bigint: (digits: string) => BigInt(digits),
  array: (items: ArrayLike<unknown>) => Array.from(items),
  object(names: string[], values: unknown[]) {
    const object = {};
    names.forEach((name, index) => setField(object, name, values[index]));
    return object;
  },
};

Object.assign(globalThis, { foldbook: { version: 1, define, describe, open, make } });
