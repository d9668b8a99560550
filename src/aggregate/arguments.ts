import type { FoldBatch, BatchColumn } from "./batch.ts";
import type { BoundCall, Input } from "./call.ts";
import { failed } from "./failure.ts";

/** One argument for the rows of a batch, as the function sees it. */
export type ArgumentValues =
  | { kind: "constant"; values: unknown }
  | { kind: "numbers"; values: Float64Array }
  | { kind: "values"; values: unknown[] };

/** The rows of a batch that reach a function, and their arguments. */
export interface Selection {
  count: number;
  /** The first `count` are indexes into the batch, ascending. Valid until the next `select`. */
  rows: Int32Array;
  args: ArgumentValues[];
}

/** Applies a call's filter, the NULL rule and its input encoders to one batch after another. */
export class Selector {
  private everyRow = new Int32Array(0);
  private someRows = new Int32Array(0);

  constructor(private readonly call: BoundCall) {}

  /** The rows alone, with no arguments read. */
  selectRows(batch: FoldBatch): Selection {
    const { call } = this;
    if (this.everyRow.length < batch.length) {
      this.everyRow = new Int32Array(batch.length).map((_, row) => row);
      this.someRows = new Int32Array(batch.length);
    }
    const selection: Selection = { count: batch.length, rows: this.everyRow, args: [] };
    if (call.filter !== undefined) {
      this.keep(selection, (row) => valueAt(batch.columns[call.filter!], row) === 1);
    }
    for (const arg of call.fn.acceptNulls ? [] : call.args) {
      if ("column" in arg) this.dropNulls(selection, batch.columns[arg.column]);
      else if (arg.constant == null) selection.count = 0;
    }
    return selection;
  }

  select(batch: FoldBatch): Selection {
    const { call } = this;
    const selection = this.selectRows(batch);
    selection.args = call.args.map((arg, i) =>
      "column" in arg
        ? this.read(batch.columns[arg.column], call.inputs[i], selection, batch)
        : { kind: "constant", values: call.inputs[i].fromSql(arg.constant) },
    );
    return selection;
  }

  private dropNulls(selection: Selection, column: BatchColumn): void {
    if (column.kind === "values" || column.valid)
      this.keep(selection, (row) => !isNull(column, row));
  }

  private keep(selection: Selection, test: (row: number) => boolean): void {
    const { rows, count } = selection;
    const kept = this.someRows;
    let length = 0;
    for (let i = 0; i < count; i++) if (test(rows[i])) kept[length++] = rows[i];
    selection.rows = kept;
    selection.count = length;
  }

  private read(
    column: BatchColumn,
    input: Input,
    { rows, count }: Selection,
    batch: FoldBatch,
  ): ArgumentValues {
    const takesNumbers = input.type === undefined || input.type.kind === "double";
    if (column.kind === "numbers" && takesNumbers && !(column.valid && this.call.fn.acceptNulls)) {
      return { kind: "numbers", values: column.values };
    }
    let i = 0;
    try {
      const values = new Array<unknown>(batch.length);
      for (; i < count; i++) values[rows[i]] = input.fromSql(valueAt(column, rows[i]));
      return { kind: "values", values };
    } catch (thrown) {
      const group = this.call.fn.form === "udf" ? undefined : batch.groups[rows[i]];
      throw failed(this.call, "arguments", thrown, { group });
    }
  }
}

function isNull(column: BatchColumn, row: number): boolean {
  return column.kind === "numbers" ? column.valid?.[row] === 0 : column.values[row] == null;
}

export function valueAt(column: BatchColumn, row: number): unknown {
  return isNull(column, row) ? null : column.values[row];
}

export function argumentsAt(args: ArgumentValues[], row: number): unknown[] {
  return args.map((arg) => (arg.kind === "constant" ? arg.values : arg.values[row]));
}
