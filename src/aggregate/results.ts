import type { Column } from "./batch.ts";
import type { BoundCall, Results } from "./call.ts";
import { failed } from "./failure.ts";
import { TypeInference, withAllFields } from "./infer.ts";

/** Gathers a call's results into a column, checking them against its type or inferring one. */
export class ResultWriter {
  private readonly call: BoundCall;
  private readonly inference = new TypeInference();
  private readonly values: unknown[] = [];

  constructor(call: BoundCall) {
    this.call = call;
  }

  push(result: unknown, group?: number): void {
    try {
      this.values.push((this.call.output ?? this.inference).toSql(result));
    } catch (thrown) {
      throw failed(this.call, "result", thrown, { group });
    }
  }

  finish(): Results {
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
