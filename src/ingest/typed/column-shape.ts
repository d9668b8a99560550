/** What Parquet and Arrow share: how a column's values become the plain Arrow that DuckDB takes. */
import * as arrow from "@uwdata/flechette";
import { distinctNames } from "../../values/unique-name.ts";
import { checkFitsInMemory } from "../bytes/source.ts";
import { cellsOf } from "../cells/grid.ts";
import { textColumn } from "../columns/to-arrow.ts";
import { info, quoted } from "../notices.ts";
import { Refusal } from "../refusal.ts";
import type { ImportNotice } from "../request.ts";

export interface ColumnShape {
  type: arrow.DataType;
  /** The type to build with: the same bytes as `type`, from values that need no rounding. */
  built: arrow.DataType;
  /** From what the file's library gives, never null, to what `built` takes. */
  convert?: (value: never) => unknown;
}

/** How many rows are built at a time. */
export const batchRows = 1 << 16;

const mostDecimalDigits = 38;

export const plain = (type: arrow.DataType, convert?: ColumnShape["convert"]): ColumnShape => ({
  type,
  built: type,
  convert,
});

export const converted = ({ convert }: ColumnShape, value: unknown): unknown =>
  value === null || value === undefined || !convert ? value : convert(value as never);

/** The rows from `start` up to `end` as a column of the shape's type. */
export function buildColumn(
  shape: ColumnShape,
  valueAt: (row: number) => unknown,
  start: number,
  end: number,
): arrow.Column<unknown> {
  const values = new Array<unknown>(end - start);
  for (let row = start; row < end; row++) values[row - start] = converted(shape, valueAt(row));
  if (shape.type.typeId !== arrow.Type.Utf8) {
    return new arrow.Column([...arrow.columnFromValues(values, shape.built).data], shape.type);
  }
  // A dictionary can repeat a long text until its 32-bit offsets overflow.
  const texts = values as (string | null | undefined)[];
  checkFitsInMemory(texts.reduce((sum, text) => sum + (text?.length ?? 0), 0));
  return textColumn(cellsOf(texts));
}

export function listOf(item: ColumnShape): ColumnShape {
  return {
    type: arrow.list(item.type),
    built: arrow.list(item.built),
    convert: (items: unknown[]) => Array.from(items, (value) => converted(item, value)),
  };
}

/** A value has each member under its `key`. */
export function structOf(
  members: { name: string; key: string; shape: ColumnShape }[],
): ColumnShape {
  const names = distinctNames(members.map(({ name }) => name));
  return {
    type: arrow.struct(members.map(({ shape }, at) => arrow.field(names[at], shape.type))),
    built: arrow.struct(members.map(({ shape }, at) => arrow.field(String(at), shape.built))),
    convert: (struct: Record<string, unknown>) =>
      members.map(({ key, shape }) => converted(shape, struct[key])),
  };
}

/** From pairs. Of a repeated key, the last value counts. */
export function mapOf(key: ColumnShape, value: ColumnShape): ColumnShape {
  return {
    type: arrow.map(key.type, value.type),
    built: arrow.map(key.built, value.built),
    convert: (pairs: [unknown, unknown][]) =>
      Array.from(new Map(pairs), ([name, item]) => [converted(key, name), converted(value, item)]),
  };
}

/** Whether DuckDB has a DECIMAL of this precision and scale. */
export function isPlainDecimal(precision: number, scale: number): boolean {
  return scale >= 0 && scale <= precision && precision <= mostDecimalDigits;
}

/** From a decimal's digits as an integer. A type that is too wide is read as long as its values fit. */
export function decimalOf(precision: number, scale: number): ColumnShape {
  if (isPlainDecimal(precision, scale)) return plain(arrow.decimal128(precision, scale), BigInt);
  const tooWide = (): UnreadableType =>
    new UnreadableType(`decimal(${precision}, ${scale}), with more than 38 digits`);
  if (scale < 0) throw negativeScale(precision, scale);
  if (scale > mostDecimalDigits) throw tooWide();
  const digits = Math.min(mostDecimalDigits, Math.max(scale, precision));
  const bound = 10n ** BigInt(digits);
  return plain(arrow.decimal128(digits, scale), (unscaled: number | bigint) => {
    if (unscaled >= bound || unscaled <= -bound) throw tooWide();
    return BigInt(unscaled);
  });
}

/** A valid type that DuckDB has no equal of. The message names the type. */
export class UnreadableType extends Error {}

export function negativeScale(precision: number, scale: number): UnreadableType {
  return new UnreadableType(`decimal(${precision}, ${scale}), with a negative scale`);
}

/** Runs `work`, and refuses the file by this column's name if it meets an unreadable type. */
export function inColumn<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof UnreadableType)) throw error;
    throw new Refusal(
      `has a column that cannot be read: ${quoted(name)} holds the type ${error.message}. ` +
        "Write the file again without it, or with that column as text or a plain number.",
    );
  }
}

export function nanosecondsNotice(column: string): ImportNotice {
  return info(`Column ${quoted(column)} has times that were cut to microseconds.`);
}
