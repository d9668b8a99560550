import { argumentsAt, Selector } from "./arguments.ts";
import type { FoldBatch } from "./batch.ts";
import type { BoundCall, Results } from "./call.ts";
import { failed } from "./failure.ts";
import { pulse, rowsPerBeat } from "./pulse.ts";
import { ResultWriter } from "./results.ts";
import { callScalar, type ScalarFunction } from "./udf.ts";

/** Applies a scalar function to one batch after another. Rows that it skips get NULL. */
export class ScalarMap {
  private readonly selector: Selector;
  private readonly results: ResultWriter;

  constructor(private readonly call: BoundCall<ScalarFunction>) {
    this.selector = new Selector(call);
    this.results = new ResultWriter(call);
  }

  add(batch: FoldBatch): void {
    const { rows, count, args } = this.selector.select(batch);
    for (let row = 0, next = 0; row < batch.length; row++) {
      if (row % rowsPerBeat === 0) pulse.beat();
      const selected = next < count && rows[next] === row;
      if (selected) next++;
      const values = selected ? argumentsAt(args, row) : undefined;
      this.results.push(values ? this.apply(values) : null, values);
    }
  }

  /** A result for every row added. */
  finish(): Results {
    return this.results.finish();
  }

  private apply(args: unknown[]): unknown {
    try {
      return callScalar(this.call.fn, args);
    } catch (thrown) {
      throw failed(this.call, "call", thrown, { args });
    }
  }
}
