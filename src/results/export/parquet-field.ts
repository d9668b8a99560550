import type { ParquetWriter } from "hyparquet-writer";
import type { Value } from "../../values/rows.ts";
import type { SqlType } from "../../values/sql-type.ts";
import { valueText } from "../../values/value-text.ts";

type SchemaElement = ParquetWriter["schema"][number];

/** A column's place in a Parquet schema, and how its values become what the writer takes. */
export interface ParquetField {
  schema: SchemaElement[];
  convert(value: Value): unknown;
}

type Convert = (value: NonNullable<Value>) => unknown;

const maxDecimalDigits = 38;

/** The Parquet form of a DuckDB type, which Spark reads unless it is TIMESTAMP_NS. Other types become text. */
export function parquetField(name: string, type: SqlType): ParquetField {
  const field = (
    element: Partial<SchemaElement>,
    convert: Convert,
    children: SchemaElement[] = [],
  ): ParquetField => ({
    schema: [{ name, repetition_type: "OPTIONAL", ...element }, ...children],
    convert: (value) => (value === null ? null : convert(value)),
  });

  const asText = field({ type: "BYTE_ARRAY", converted_type: "UTF8" }, (value) =>
    valueText(value, type),
  );

  if (type.kind === "map") return asText;
  if (type.kind === "list") {
    const element = parquetField("element", type.element);
    return field(
      { converted_type: "LIST", num_children: 1 },
      (value) => (value as Value[]).map(element.convert),
      [{ name: "list", repetition_type: "REPEATED", num_children: 1 }, ...element.schema],
    );
  }
  if (type.kind === "struct") {
    if (type.unnamed) return asText;
    const members = type.fields.map(({ name, type }) => ({ name, ...parquetField(name, type) }));
    return field(
      { num_children: members.length },
      (value) =>
        Object.fromEntries(
          members.map((m) => [m.name, m.convert((value as Record<string, Value>)[m.name])]),
        ),
      members.flatMap((member) => member.schema),
    );
  }
  if (type.digits || ["HUGEINT", "UHUGEINT", "UBIGINT"].includes(type.name)) {
    const { precision, scale } = type.digits ?? { precision: maxDecimalDigits, scale: 0 };
    const storage: Partial<SchemaElement> =
      precision <= 18 ? { type: "INT64" } : { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16 };
    return field({ ...storage, converted_type: "DECIMAL", precision, scale }, (value) =>
      unscaled(String(value), scale, name),
    );
  }
  if (type.kind === "timestamp") {
    const isAdjustedToUTC = type.name === "TIMESTAMP WITH TIME ZONE";
    const [unit, divisor] =
      type.name === "TIMESTAMP_NS" ? (["NANOS", 1n] as const) : (["MICROS", 1000n] as const);
    return field(
      { type: "INT64", logical_type: { type: "TIMESTAMP", unit, isAdjustedToUTC } },
      (value) => nanoseconds(String(value), name) / divisor,
    );
  }

  switch (type.name) {
    case "BOOLEAN":
      return field({ type: "BOOLEAN" }, Boolean);
    case "TINYINT":
    case "UTINYINT":
    case "SMALLINT":
    case "USMALLINT":
    case "INTEGER":
      return field({ type: "INT32" }, Number);
    case "UINTEGER":
    case "BIGINT":
      return field({ type: "INT64" }, (value) => BigInt(value as number | bigint));
    case "FLOAT":
    case "DOUBLE":
      return field({ type: type.name }, Number);
    case "DATE":
      return field({ type: "INT32", converted_type: "DATE" }, (value) =>
        Number(nanoseconds(String(value), name) / 86_400_000_000_000n),
      );
    case "BLOB":
      return field({ type: "BYTE_ARRAY" }, (value) => value);
    default:
      return asText;
  }
}

/** A decimal's digits as an integer, worked out on its text so that no float rounds it. */
function unscaled(text: string, scale: number, column: string): bigint {
  const [mantissa, exponent = "0"] = text.split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const shift = scale + Number(exponent) - fraction.length;
  const digits = BigInt(whole + fraction);
  const power = 10n ** BigInt(Math.abs(shift));
  const half = (digits < 0n ? -power : power) / 2n;
  const result = shift >= 0 ? digits * power : (digits + half) / power;
  if (String(result).replace("-", "").length > maxDecimalDigits) throw cannotHold(text, column);
  return result;
}

/** Text without a zone is read as UTC, which keeps the time on the clock as it is. */
function nanoseconds(iso: string, column: string): bigint {
  const [, day, time = "00:00:00", fraction = "", zone = "Z"] =
    /^(.+?-\d\d-\d\d)(?:[T ]([\d:]+)(?:\.(\d+))?(.+)?)?$/.exec(iso) ?? [];
  const milliseconds = Date.parse(`${day}T${time}${zone}`);
  if (Number.isNaN(milliseconds)) throw cannotHold(iso, column);
  return BigInt(milliseconds) * 1_000_000n + BigInt(fraction.padEnd(9, "0"));
}

function cannotHold(text: string, column: string): Error {
  return new Error(
    `Parquet cannot hold the value ${text} of "${column}". Cast it to VARCHAR, or export CSV or JSON.`,
  );
}
