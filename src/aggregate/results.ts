import { valueAt } from "./arguments.ts";
import type { Column } from "./batch.ts";
import { ByteReader, ByteWriter } from "./bytes.ts";
import type { BoundCall, Results } from "./call.ts";
import { defaultCodec } from "./default-codec.ts";
import { failed } from "./failure.ts";
import { TypeInference, withAllFields } from "./infer.ts";

/** A million digests or lists take several times less memory as bytes than as objects. */
const resultsInPack = 2 ** 15;

/** Gathers a call's results into a column, checking them against its type or inferring one. */
export class ResultWriter {
  private readonly call: BoundCall;
  private readonly inference = new TypeInference();
  private readonly values: unknown[] = [];
  private readonly packed: Uint8Array<ArrayBuffer>[] = [];

  constructor(call: BoundCall) {
    this.call = call;
  }

  push(result: unknown, group?: number): void {
    if (this.values.length === resultsInPack) {
      const out = new ByteWriter();
      defaultCodec.write(out, this.values.splice(0));
      this.packed.push(out.finish());
    }
    try {
      this.values.push((this.call.output ?? this.inference).toSql(result));
    } catch (thrown) {
      throw failed(this.call, "result", thrown, { group });
    }
  }

  finish(): Results {
    const { packed } = this;
    return packed.length > 0 ? { ...this.lastResults(), packed } : this.lastResults();
  }

  private lastResults(): Results {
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

/** All the results in order, some thousands at a time. As many results make the same pieces. */
export function* piecesOf({ type, column, packed = [] }: Results): Generator<unknown[]> {
  const hasFields = JSON.stringify(type).includes('"product"');
  for (const bytes of packed) {
    const values = defaultCodec.read(new ByteReader(bytes)) as unknown[];
    yield hasFields ? values.map((value) => withAllFields(value, type)) : values;
  }
  const length = column.kind === "constant" ? 1 : column.values.length;
  yield Array.from({ length }, (_, row) => valueAt(column, row));
}

/** Numbers and nulls as a column. */
export function numbersOf(numbers: unknown[]): Column {
  const values = new Float64Array(numbers.length);
  let valid: Uint8Array | undefined;
  for (let row = 0; row < numbers.length; row++) {
    if (numbers[row] != null) values[row] = numbers[row] as number;
    else (valid ??= new Uint8Array(numbers.length).fill(1))[row] = 0;
  }
  return valid ? { kind: "numbers", values, valid } : { kind: "numbers", values };
}
