import type { ExtractionOptions } from "@uwdata/flechette";
import { joined, raw, type Sql, sql } from "../syntax/sql.ts";
import { type ScalarKind, type SqlType, writeType } from "./types.ts";

/** How one kind of scalar leaves DuckDB: the type that it is cast to, and what is made of that. */
type Passage = { as: string; read?: (value: never) => unknown };

/** A kind that is not listed leaves as it is. */
export type Dialect = Partial<Record<ScalarKind, Passage>>;

/** What `reader` expects of the Arrow values that it is given. */
export const extraction: ExtractionOptions = { useBigInt: true };

const common: Dialect = {
  long: { as: "", read: narrow },
  huge: { as: "VARCHAR", read: (digits: string) => narrow(BigInt(digits)) },
  decimal: { as: "DOUBLE" },
  text: { as: "VARCHAR" },
  other: { as: "VARCHAR" },
};

/** For a result's rows: gives a `Value`. */
export const asValues: Dialect = {
  ...common,
  float: { as: "", read: shortestFloat },
  date: { as: "VARCHAR" },
  timestamp: { as: "VARCHAR", read: isoTimestamp },
  // A view would take its whole batch along to another thread.
  binary: { as: "", read: (bytes: Uint8Array) => bytes.slice() },
};

const asDate: Passage = { as: "TIMESTAMP", read: (time: number) => new Date(Math.floor(time)) };

/** For a function's arguments. */
export const asArguments: Dialect = { ...common, date: asDate, timestamp: asDate };

/** A query with its columns, of these types, cast to ones that survive the trip through Arrow. */
export function leaving(query: Sql, types: SqlType[], dialect: Dialect): Sql {
  const items = types.map((type, index) => {
    const target = writeType(type, ({ kind, name }) => dialect[kind]?.as || name);
    return sql`CAST(#${index + 1} AS ${raw(target)}) AS ${raw(`c${index}`)}`;
  });
  return sql`SELECT ${joined(items)} FROM (${query})`;
}

/** Turns what `leaving` sent into plain data. A map becomes a list of `{key, value}`. */
export function reader(type: SqlType, dialect: Dialect): (value: unknown) => unknown {
  const read = presentReader(type, dialect) as ((value: unknown) => unknown) | undefined;
  return read ? (value) => (value == null ? null : read(value)) : (value) => value ?? null;
}

function presentReader(type: SqlType, dialect: Dialect): Passage["read"] {
  switch (type.kind) {
    case "list": {
      const element = reader(type.element, dialect);
      return (list: Iterable<unknown>) => Array.from(list, element);
    }
    case "map": {
      const [key, value] = [reader(type.key, dialect), reader(type.value, dialect)];
      return (pairs: unknown[][]) => pairs.map(([k, v]) => ({ key: key(k), value: value(v) }));
    }
    case "struct": {
      const fields = type.fields.map(({ name, type }) => ({ name, read: reader(type, dialect) }));
      return (struct: Record<string, unknown>) =>
        Object.fromEntries(fields.map(({ name, read }) => [name, read(struct[name])]));
    }
    default:
      return dialect[type.kind]?.read;
  }
}

const largestExact = 2n ** 53n;

/** A number, unless that would round it. */
export function narrow(integer: bigint): number | bigint {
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
