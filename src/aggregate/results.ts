import { isSketch } from "../sketch/kinds.ts";
import { valueAt } from "./arguments.ts";
import type { BatchColumn } from "./batch.ts";
import { ByteReader, ByteWriter } from "./bytes.ts";
import type { BoundCall, Results } from "./call.ts";
import { defaultCodec } from "./default-codec.ts";
import { isEstimate } from "./estimates.ts";
import { failed } from "./failure.ts";
import { TypeInference, withAllFields } from "./infer.ts";
import { release } from "./release.ts";
import type { ValueType } from "./value-type.ts";

/** Any more are packed as they come: a million sketches or lists take far less memory as bytes. */
export const mostUnpacked = 2048;
const resultsInPack = 32_768;

/** Gathers a call's results into a column, checking them against its type or inferring one. */
export class ResultWriter {
  private readonly inference = new TypeInference();
  private readonly values: unknown[] = [];
  private readonly out = new ByteWriter();
  private readonly packed: Uint8Array<ArrayBuffer>[] = [];
  private packedCount = 0;
  private estimate = false;

  constructor(private readonly call: BoundCall) {}

  /** `source` is the buffer or the arguments that the result was worked out from. */
  push(result: unknown, source: unknown, group?: number): void {
    let value;
    try {
      value = (this.call.output ?? this.inference).toSql(result);
    } catch (thrown) {
      throw failed(this.call, "result", thrown, { group });
    }
    // Whether a sketch is exact is told when it is read.
    this.estimate ||= value !== null && !isSketches(result) && isEstimate(this.call.fn, source);
    if (this.values.length < mostUnpacked) return void this.values.push(value);
    pack(this.out, value);
    if (++this.packedCount % resultsInPack === 0) this.endPack();
  }

  finish(): Results {
    if (this.out.length > 0) this.endPack();
    const { packed, estimate } = this;
    return {
      ...this.firstResults(),
      ...(packed.length > 0 && { packed }),
      ...(estimate && { estimate }),
    };
  }

  private endPack(): void {
    this.packed.push(this.out.finish());
    this.out.length = 0;
  }

  private firstResults(): Results {
    const { call, inference } = this;
    let type;
    try {
      type = call.output?.type ?? inference.type();
    } catch (thrown) {
      throw failed(call, "result", thrown);
    }
    const inferred = !call.output;
    if (type.kind === "double" || type.kind === "int") {
      const column = numbersOf(this.values);
      return inferred && !inference.known ? { type, column, untyped: true } : { type, column };
    }
    const values = inferred ? this.values.map((value) => withAllFields(value, type)) : this.values;
    return { type, column: { kind: "values", values } };
  }
}

function isSketches(result: unknown): boolean {
  return isSketch(Array.isArray(result) ? result[0] : result);
}

/** Bytes, the commonest of large results, can then be read back with no copy. */
function pack(out: ByteWriter, value: unknown): void {
  out.byte(value instanceof Uint8Array ? 1 : 0);
  if (value instanceof Uint8Array) out.blob(value);
  else defaultCodec.write(out, value);
}

function unpack(from: ByteReader): unknown {
  return from.byte() === 1 ? from.blobInPlace() : defaultCodec.read(from);
}

/**
 * Uses up the results, giving them in order, some thousands at a time. A piece is read once, before
 * the next is asked for. As many results make pieces of the same lengths.
 */
export function* piecesOf({ type, column, packed = [] }: Results): Generator<Iterable<unknown>> {
  yield Array.from(column.values, (_, row) => valueAt(column, row));
  for (const bytes of packed) {
    yield unpacked(bytes, type);
    release([bytes.buffer]);
  }
}

function* unpacked(bytes: Uint8Array, type: ValueType): Generator<unknown> {
  const hasFields = JSON.stringify(type).includes('"product"');
  for (const from = new ByteReader(bytes); !from.done;) {
    yield hasFields ? withAllFields(unpack(from), type) : unpack(from);
  }
}

/** Numbers and nulls as a column. */
export function numbersOf(numbers: unknown[]): BatchColumn {
  const values = new Float64Array(numbers.length);
  let valid: Uint8Array | undefined;
  for (let row = 0; row < numbers.length; row++) {
    if (numbers[row] != null) values[row] = numbers[row] as number;
    else (valid ??= new Uint8Array(numbers.length).fill(1))[row] = 0;
  }
  return valid ? { kind: "numbers", values, valid } : { kind: "numbers", values };
}
