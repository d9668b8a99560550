import type { Aggregator } from "./aggregator.ts";
import type { BoundCall } from "./call.ts";
import type { BufferCodec } from "./codec.ts";
import { defaultCodec } from "./default-codec.ts";
import { codecOf } from "./encoders.ts";
import { failed } from "./failure.ts";
import { show } from "./show.ts";

// An aggregate's steps, each with the error that says where it failed.

export function zeroOf(call: BoundCall<Aggregator>, group?: number): unknown {
  try {
    const buffer = call.fn.zero();
    if (buffer === undefined) throw returnedNothing("zero");
    return buffer;
  } catch (thrown) {
    throw failed(call, "zero", thrown, { group });
  }
}

export function mergeOf(
  call: BoundCall<Aggregator>,
  a: unknown,
  b: unknown,
  group?: number,
): unknown {
  try {
    const buffer = call.fn.merge(a, b);
    if (buffer === undefined) throw returnedNothing("merge");
    return buffer;
  } catch (thrown) {
    throw failed(call, "merge", withLostBufferHint(call, thrown, a), { group });
  }
}

export function finishOf(call: BoundCall<Aggregator>, buffer: unknown, group?: number): unknown {
  try {
    return call.fn.finish(buffer) ?? null;
  } catch (thrown) {
    throw failed(call, "finish", withLostBufferHint(call, thrown, buffer), { group });
  }
}

export function bufferCodecOf(aggregate: Aggregator): BufferCodec {
  return aggregate.bufferEncoder ? codecOf(aggregate.bufferEncoder) : defaultCodec;
}

export function returnedNothing(step: string): Error {
  return new Error(`${step} returned nothing. It must return the buffer.`);
}

export function returnedAnother(step: string): Error {
  return new Error(
    `${step} returned another buffer, which the older form ignores. Set the fields of its first parameter instead.`,
  );
}

/** `(list, x) => list.push(x)` returns a number, and only the step after it trips over that. */
export function withLostBufferHint(
  call: BoundCall<Aggregator>,
  thrown: unknown,
  buffer: unknown,
): unknown {
  if (!(thrown instanceof TypeError) || typeof buffer === "object") return thrown;
  const zero = zeroOf(call);
  if (typeof zero !== "object" || zero === null) return thrown;
  thrown.message += `. The buffer is now ${show(buffer)}, though zero gives ${show(zero)}. Do reduce and merge return the buffer?`;
  return thrown;
}
