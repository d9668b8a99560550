import * as arrow from "@uwdata/flechette";
import type { Results } from "../../aggregate/call.ts";
import { release } from "../../aggregate/release.ts";
import { piecesOf } from "../../aggregate/results.ts";
import type { ValueType } from "../../aggregate/value-type.ts";

/**
 * Results as Arrow IPC streams, each of some of the rows, with a column of each name. A stream
 * lasts until the next is asked for.
 */
export function* resultsToArrow(names: string[], results: Results[]): Generator<Uint8Array> {
  const readers = results.map(piecesOf);
  for (;;) {
    const pieces = readers.map((reader) => reader.next());
    if (pieces[0].done) return;
    const columns = pieces.map(({ value }, at): [string, arrow.Column<unknown>] => [
      names[at],
      arrow.columnFromValues(value, arrowType(results[at].type)),
    ]);
    const ipc = arrow.tableToIPC(arrow.tableFromColumns(columns), { format: "stream" })!;
    release(columns.flatMap(([, { data }]) => data.flatMap(memoryOfValues)));
    yield ipc;
    release([ipc.buffer as ArrayBuffer]);
  }
}

function memoryOfValues({ values, children = [] }: arrow.Batch<unknown>): ArrayBuffer[] {
  const own =
    ArrayBuffer.isView(values) && values.byteLength > 0 ? [values.buffer as ArrayBuffer] : [];
  return [...own, ...children.flatMap(memoryOfValues)];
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
    case "sketch":
      return arrow.binary();
    case "timestamp":
      return arrow.timestamp(arrow.TimeUnit.MICROSECOND);
    case "array":
      return arrow.list(arrowType(type.element));
    case "map":
      return arrow.map(arrowType(type.key), arrowType(type.value));
    case "product":
      return arrow.struct(type.fields.map(({ name, type }) => arrow.field(name, arrowType(type))));
  }
}
