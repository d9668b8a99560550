import type { Aggregator } from "../aggregator.ts";
import { ByteReader, ByteWriter } from "../bytes.ts";
import type { BoundCall } from "../call.ts";
import { failed } from "../failure.ts";
import { pulse } from "../pulse.ts";
import { bufferCodecOf, mergeOf, returnedNothing, withLostBufferHint, zeroOf } from "../steps.ts";
import type { FrameRows } from "./frame-rows.ts";

/** An aggregate's steps over numbered rows. `undefined` is the buffer of no rows. */
export interface FrameSteps {
  reduce(buffer: unknown, row: number): unknown;
  /** `earlier` holds the rows just before those of `later`. It uses both up. */
  merge(earlier: unknown, later: unknown): unknown;
  /** Steps may change the buffers that they are given, so one that is needed again is kept as bytes. */
  encode(buffer: unknown): Uint8Array | undefined;
  decode(bytes: Uint8Array | undefined): unknown;
}

export function frameStepsOf(call: BoundCall<Aggregator>, rows: FrameRows): FrameSteps {
  const codec = bufferCodecOf(call.fn);
  const out = new ByteWriter();
  return {
    reduce(given, row) {
      pulse.beat();
      const buffer = given === undefined ? zeroOf(call) : given;
      const args = rows.argumentsOf(row);
      try {
        const next = call.fn.reduce(buffer, ...args);
        if (next === undefined) throw returnedNothing("reduce");
        return next;
      } catch (thrown) {
        throw failed(call, "reduce", withLostBufferHint(call, thrown, buffer), { args });
      }
    },
    merge(earlier, later) {
      if (earlier === undefined) return later;
      return later === undefined ? earlier : mergeOf(call, earlier, later);
    },
    encode(buffer) {
      if (buffer === undefined) return undefined;
      try {
        out.length = 0;
        codec.write(out, buffer);
        return out.finish();
      } catch (thrown) {
        throw failed(call, "encode", thrown);
      }
    },
    decode(bytes) {
      try {
        return bytes && codec.read(new ByteReader(bytes));
      } catch (thrown) {
        throw failed(call, "decode", thrown);
      }
    },
  };
}
