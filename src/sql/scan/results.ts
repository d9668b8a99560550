import * as arrow from "@uwdata/flechette";
import { valueAt } from "../../aggregate/arguments.ts";
import type { Results } from "../../aggregate/call.ts";
import type { ValueType } from "../../aggregate/value-type.ts";

/** Results as an Arrow IPC stream, with a column of each name. */
export function resultsToArrow(columns: [string, Results][], length: number): Uint8Array {
  const built = columns.map(([name, { type, column }]): [string, arrow.Column<unknown>] => {
    const values =
      column.kind === "values" || (column.kind === "numbers" && !column.valid)
        ? column.values
        : Array.from({ length }, (_, row) => valueAt(column, row));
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
