import * as arrow from "@uwdata/flechette";
import { valueAt } from "../../aggregate/arguments.ts";
import type { Results } from "../../aggregate/call.ts";
import type { ValueType } from "../../aggregate/value-type.ts";

/** Results as an Arrow IPC stream, with a column of each name. */
export function resultsToArrow(columns: [string, Results][]): Uint8Array {
  const built = columns.map(([name, { type, column }]): [string, arrow.Column<unknown>] => {
    if (column.kind === "constant") throw new Error("Results come one for each row.");
    const hasGaps = column.kind === "numbers" && column.valid;
    const values = hasGaps
      ? Array.from(column.values, (_, row) => valueAt(column, row))
      : column.values;
    return [name, arrow.columnFromArray(values, arrowType(type))];
  });
  return arrow.tableToIPC(arrow.tableFromColumns(built), { format: "stream" })!;
}

function arrowType(type: ValueType): arrow.DataType {
  switch (type.kind) {
    case "double":
      return arrow.float64();
    case "int":
      return arrow.int32();
    case "long":
      return arrow.int64();
    case "string":
      return arrow.utf8();
    case "boolean":
      return arrow.bool();
    case "binary":
    case "tdigest":
      return arrow.binary();
    case "timestamp":
      return arrow.timestamp(arrow.TimeUnit.MICROSECOND);
    case "array":
      return arrow.list(arrowType(type.element));
    case "product":
      return arrow.struct(type.fields.map(({ name, type }) => arrow.field(name, arrowType(type))));
  }
}
