import {
  batchType,
  binary,
  bool,
  Column,
  columnFromArray,
  type DataType,
  dateDay,
  float64,
  int64,
  list,
  TimeUnit,
  timestamp,
  type TypedArray,
  utf8,
} from "@uwdata/flechette";
import { type Cells, textOf } from "../cells/grid.ts";
import type { TypeName } from "./choose.ts";
import { fromBase64 } from "./other-notations.ts";
import type { Trial } from "./survey.ts";

const microsecondsADay = 86_400e6;
const listItems = { "BIGINT[]": int64(), "DOUBLE[]": float64(), "VARCHAR[]": utf8() };

/** A batch's cells as an Arrow column, from the values that `trial` has just read. */
export function toArrow(cells: Cells, type: TypeName, trial?: Trial): Column<unknown> {
  if (type === "VARCHAR" || !trial) return textColumn(cells);
  const { values } = trial;
  const parsed = (parse: (text: string) => unknown): unknown[] =>
    Array.from(values, (value, row) =>
      Number.isNaN(value) ? null : parse(textOf(cells.bytes, cells.starts[row], cells.ends[row])),
    );
  switch (type) {
    case "DOUBLE":
      return fixedColumn(float64(), values, values);
    case "BIGINT":
      return fixedColumn(int64(), values, integers(cells, trial));
    case "TIMESTAMP":
      return fixedColumn(timestamp(TimeUnit.MICROSECOND), values, integers(cells, trial));
    case "DATE":
      return fixedColumn(dateDay(), values, days(values));
    case "BOOLEAN":
      return fixedColumn(bool(), values, truths(values));
    case "BLOB":
      return columnFromArray(parsed(fromBase64), binary());
    default:
      return columnFromArray(parsed(JSON.parse), list(listItems[type]));
  }
}

function fixedColumn(type: DataType, read: Float64Array, values: TypedArray): Column<unknown> {
  const { length } = read;
  const validity = new Uint8Array((length + 7) >> 3).fill(0xff);
  let nullCount = 0;
  for (let row = 0; row < length; row++) {
    if (!Number.isNaN(read[row])) continue;
    nullCount++;
    validity[row >> 3] ^= 1 << (row & 7);
  }
  return new Column([new (batchType(type))({ type, length, nullCount, validity, values })]);
}

/** Written as two halves, since a bigint for every cell costs more than reading the cell did. */
function integers({ bytes, starts, ends }: Cells, { values, notation }: Trial): BigInt64Array {
  const wide = new BigInt64Array(values.length);
  const halves = new Int32Array(wide.buffer);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER && notation.exact) {
      wide[row] = notation.exact(bytes, starts[row], ends[row]);
    } else {
      halves[2 * row] = value;
      halves[2 * row + 1] = Math.floor(value / 2 ** 32);
    }
  }
  return wide;
}

function days(microseconds: Float64Array): Int32Array {
  const days = new Int32Array(microseconds.length);
  for (let row = 0; row < days.length; row++) {
    days[row] = Math.floor(microseconds[row] / microsecondsADay);
  }
  return days;
}

function truths(values: Float64Array): Uint8Array {
  const bits = new Uint8Array((values.length + 7) >> 3);
  for (let row = 0; row < values.length; row++) bits[row >> 3] |= values[row] << (row & 7);
  return bits;
}

export function textColumn({ bytes, starts, ends }: Cells): Column<unknown> {
  const { length } = starts;
  const offsets = new Int32Array(length + 1);
  const validity = new Uint8Array((length + 7) >> 3).fill(0xff);
  let nullCount = 0;
  for (let row = 0; row < length; row++) {
    const size = ends[row] - starts[row];
    offsets[row + 1] = offsets[row] + Math.max(0, size);
    if (size >= 0) continue;
    nullCount++;
    validity[row >> 3] ^= 1 << (row & 7);
  }
  // Copied four bytes at a time. What a cell copies beyond its end, the next one writes over.
  const padded = new Uint8Array(offsets[length] + 4);
  const [source, target] = [bytes, padded].map(
    (of) => new DataView(of.buffer, of.byteOffset, of.length),
  );
  for (let row = 0; row < length; row++) {
    const end = Math.max(0, ends[row]);
    let from = starts[row];
    let to = offsets[row];
    if (end - from > 128 || end + 4 > bytes.length) padded.set(bytes.subarray(from, end), to);
    else
      for (; from < end; from += 4, to += 4) target.setInt32(to, source.getInt32(from, true), true);
  }
  const values = padded.subarray(0, -4);
  const type = utf8();
  return new Column([
    new (batchType(type))({ type, length, nullCount, validity, offsets, values }),
  ]);
}
