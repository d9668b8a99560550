import type { Column as ArrowColumn } from "@uwdata/flechette";
import type { FoldBatch, BatchColumn } from "../../aggregate/batch.ts";
import type { Sql } from "../../syntax/sql.ts";
import { containsKind, parseType, type SqlType } from "../../values/sql-type.ts";
import { asScannedArguments, castForArrow, valueReader } from "../conversions.ts";
import type { Session } from "../session.ts";
import { gather } from "./gather.ts";
import { type GroupIndex, halvesOf } from "./group-index.ts";

/** Streams a query's rows. With an index, the last column is the fingerprint of the row's group. */
export async function* scanBatches(
  session: Session,
  query: Sql,
  index?: GroupIndex,
): AsyncGenerator<FoldBatch> {
  const described = await session.describe(query);
  const types = described.map(({ type }) => parseType(type));
  const argumentTypes = index ? types.slice(0, -1) : types;
  // BLOBs are passed on as views of their Arrow table, so its memory cannot be reused.
  const reuse = !types.some((type) => containsKind(type, "binary"));
  for await (const table of gather(
    session.stream(castForArrow(query, types, asScannedArguments)),
    reuse,
  )) {
    const length = table.numRows;
    yield {
      length,
      groups: index?.groupsOf(table.getChildAt(types.length - 1)) ?? new Uint8Array(length),
      columns: argumentTypes.map((type, at) => toColumn(table.getChildAt(at), type)),
    };
  }
}

function toColumn(column: ArrowColumn<unknown>, type: SqlType): BatchColumn {
  const values = ["int", "float", "double", "decimal"].includes(type.kind)
    ? toDoubles(column)
    : type.kind === "long" && longsToDoubles(column, type.name === "BIGINT");
  if (!values)
    return { kind: "values", values: Array.from(column, valueReader(type, asScannedArguments)) };
  return column.nullCount > 0
    ? { kind: "numbers", values, valid: validityOf(column) }
    : { kind: "numbers", values };
}

function toDoubles(column: ArrowColumn<unknown>): Float64Array {
  const doubles = new Float64Array(column.length);
  for (const [index, { values, length }] of column.data.entries()) {
    doubles.set((values as Float64Array).subarray(0, length), column.offsets[index]);
  }
  return doubles;
}

/** Undefined if any of them is too large for a double to hold exactly. */
function longsToDoubles(column: ArrowColumn<unknown>, signed: boolean): Float64Array | undefined {
  const doubles = new Float64Array(column.length);
  const least = signed ? -(2 ** 21) : 0;
  let row = 0;
  for (const batch of column.data) {
    const halves = halvesOf(batch);
    for (let at = 0; at < halves.length; at += 2) {
      const high = halves[at + 1];
      const tooLarge = high < least || high >= 2 ** 21;
      if (tooLarge && (batch.nullCount === 0 || batch.isValid(at / 2))) return undefined;
      doubles[row++] = high * 2 ** 32 + (halves[at] >>> 0);
    }
  }
  return doubles;
}

function validityOf(column: ArrowColumn<unknown>): Uint8Array {
  const valid = new Uint8Array(column.length).fill(1);
  for (const [index, { validity, nullCount, length }] of column.data.entries()) {
    if (nullCount === 0) continue;
    const start = column.offsets[index];
    for (let row = 0; row < length; row++)
      valid[start + row] = (validity[row >> 3] >> (row & 7)) & 1;
  }
  return valid;
}
