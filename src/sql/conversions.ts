import type { ExtractionOptions } from "@uwdata/flechette";
import { fineTime } from "../aggregate/fine-time.ts";
import { joined, raw, type Sql, sql } from "../syntax/sql.ts";
import { readDecimal } from "../values/decimal.ts";
import { type ScalarKind, type SqlType, writeType } from "../values/sql-type.ts";

/** How a scalar becomes a JavaScript value: DuckDB casts it, and `read` converts what Arrow gives. */
interface Conversion {
  castTo?: string;
  read?: (value: never) => unknown;
}

/** A kind that is not listed needs no conversion. */
export type Conversions = Partial<Record<ScalarKind, Conversion>>;

/** How Arrow must be decoded for `valueReader`. */
export const arrowOptions: ExtractionOptions = { useBigInt: true };

const common: Conversions = {
  long: { read: numberIfExact },
  huge: { castTo: "VARCHAR", read: (digits: string) => numberIfExact(BigInt(digits)) },
  text: { castTo: "VARCHAR" },
  other: { castTo: "VARCHAR" },
};

/** For a result's rows: gives a `Value`. */
export const asValues: Conversions = {
  ...common,
  decimal: { castTo: "VARCHAR", read: readDecimal },
  float: { read: shortestFloat },
  date: { castTo: "VARCHAR" },
  timestamp: { castTo: "VARCHAR", read: isoTimestamp },
  // Copied, because posting a view to another thread would copy its whole batch.
  binary: { read: (bytes: Uint8Array) => bytes.slice() },
};

const asDate: Conversion = {
  castTo: "TIMESTAMP",
  read: (time: number) => new Date(Math.floor(time)),
};

/** For a function's arguments. */
export const asArguments: Conversions = {
  ...common,
  decimal: { castTo: "DOUBLE" },
  date: asDate,
  timestamp: asDate,
};

/** For the columns of a fold or a map, which only functions see. */
export const asScannedArguments: Conversions = {
  ...asArguments,
  timestamp: {
    ...asArguments.timestamp,
    read(time: number) {
      const whole = Math.floor(time);
      const microseconds = Math.min(Math.round((time - whole) * 1000), 999);
      return microseconds > 0 ? fineTime(whole, microseconds) : new Date(whole);
    },
  },
};

/** Wraps a query, whose columns have these types, in casts to types that Arrow carries intact. */
export function castForArrow(query: Sql, types: SqlType[], conversions: Conversions): Sql {
  const items = types.map((type, index) => {
    const target = writeType(type, ({ kind, name }) => conversions[kind]?.castTo ?? name);
    return sql`CAST(#${index + 1} AS ${raw(target)}) AS ${raw(`c${index}`)}`;
  });
  return sql`SELECT ${joined(items)} FROM (${query})`;
}

/** Turns a value of such a query into plain data. A map becomes a list of `{key, value}`. */
export function valueReader(type: SqlType, conversions: Conversions): (value: unknown) => unknown {
  const read = nonNullReader(type, conversions) as ((value: unknown) => unknown) | undefined;
  return read ? (value) => (value == null ? null : read(value)) : (value) => value ?? null;
}

function nonNullReader(type: SqlType, conversions: Conversions): Conversion["read"] {
  switch (type.kind) {
    case "list": {
      const element = valueReader(type.element, conversions);
      return (list: Iterable<unknown>) => Array.from(list, element);
    }
    case "map": {
      const [key, value] = [
        valueReader(type.key, conversions),
        valueReader(type.value, conversions),
      ];
      return (pairs: unknown[][]) => pairs.map(([k, v]) => ({ key: key(k), value: value(v) }));
    }
    case "struct": {
      const fields = type.fields.map(({ name, type }) => ({
        name,
        read: valueReader(type, conversions),
      }));
      return (struct: Record<string, unknown>) =>
        Object.fromEntries(fields.map(({ name, read }) => [name, read(struct[name])]));
    }
    default:
      return conversions[type.kind]?.read;
  }
}

const largestExact = 2n ** 53n;

/** A number, unless that would round it. */
function numberIfExact(integer: bigint): number | bigint {
  return integer >= -largestExact && integer <= largestExact ? Number(integer) : integer;
}

/** The FLOAT 0.1 reads as 0.1, and not as 0.10000000149011612. */
function shortestFloat(float: number): number {
  for (let digits = 6; digits <= 9; digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return short;
  }
  return float;
}

function isoTimestamp(text: string): string {
  return text.replace(/ (?=\d)/, "T").replace(/\+00$/, "Z");
}
