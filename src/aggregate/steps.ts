import type { Aggregator } from "./aggregator.ts";
import type { BoundCall } from "./call.ts";
import type { BufferCodec } from "./codec.ts";
import { defaultCodec } from "./default-codec.ts";
import { codecOf } from "./encoders.ts";
import { failed } from "./failure.ts";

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
    throw failed(call, "merge", thrown, { group });
  }
}

export function finishOf(call: BoundCall<Aggregator>, buffer: unknown, group?: number): unknown {
  try {
    return call.fn.finish(buffer) ?? null;
  } catch (thrown) {
    throw failed(call, "finish", thrown, { group });
  }
}

export function bufferCodecOf(aggregate: Aggregator): BufferCodec {
  return aggregate.bufferEncoder ? codecOf(aggregate.bufferEncoder) : defaultCodec;
}

export function returnedNothing(step: string): Error {
  return new Error(`${step} returned nothing. It must return the buffer.`);
}
