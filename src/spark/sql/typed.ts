import type { Range } from "../../syntax/tree.ts";
import { defaultZone } from "../../values/time-zone.ts";
import { readTime, utcText } from "../../values/written-time.ts";
import { sparkText } from "./quote.ts";
import { refuse } from "./refusal.ts";
import { sameKind, sparkTypeName, type SparkType, types } from "./types.ts";

/** An expression in Spark's SQL, and the type that it has in both dialects. */
export interface TypedSql {
  sql: string;
  type: SparkType;
  /** It needs brackets to be an operand. */
  needsBrackets?: boolean;
  /** The value of a literal number or text, or of a list of literal numbers. */
  constant?: number | string | number[];
}

/** Brackets go round every operator, because the dialects' precedences differ. */
export function asOperand({ sql, needsBrackets }: TypedSql): string {
  return needsBrackets ? `(${sql})` : sql;
}

export function isNumber({ kind }: SparkType): boolean {
  return numbers.includes(kind);
}

/** Only these compare and sort the same in both: the dialects differ on a NULL inside a list or a struct. */
export function isScalar({ type }: Pick<TypedSql, "type">): boolean {
  return !["list", "map", "struct", "interval"].includes(type.kind);
}

/** Of two kinds in one of these lists, DuckDB turns the earlier into the later. */
const numbers = ["integer", "decimal", "float", "double"];
const times = ["date", "timestamp"];
const instants = ["timestamp", "zoned"];

/** The type that DuckDB gives values that must share one, as in `coalesce` or `UNION`. */
export function commonType(node: Range, all: SparkType[]): SparkType {
  return all.reduce((a, b) => {
    const ranking = [numbers, times, instants].find((kinds) =>
      [a, b].every((t) => kinds.includes(t.kind)),
    );
    if (ranking) return ranking.indexOf(b.kind) > ranking.indexOf(a.kind) ? b : a;
    if (sameKind(a, b) && a.kind !== "interval") return a.kind === "null" ? b : a;
    return refuse(
      node,
      `mixes ${sparkTypeName(a)} and ${sparkTypeName(b)}, which Spark converts differently. Cast one of them.`,
    );
  }, types.null);
}

/** Adds the casts with which Spark arrives at DuckDB's common type for these values. */
export function unify(node: Range, values: TypedSql[]): { values: TypedSql[]; type: SparkType } {
  const time = values.findLast(({ type }) => times.includes(type.kind))?.type;
  const read = values.map((value) => (time && timeLiteral(value, time)) ?? value);
  const type = commonType(
    node,
    read.map((value) => value.type),
  );
  // Spark would take a FLOAT and a DECIMAL to DOUBLE, where 0.1 is another number.
  const narrowed = type.kind === "float" ? read.map((value) => castTo(value, type)) : read;
  return { values: narrowed, type };
}

/** Only for casts that give the same result in both dialects. */
export function castTo(value: TypedSql, type: SparkType): TypedSql {
  if (value.type.kind === type.kind) return value;
  return { sql: `CAST(${value.sql} AS ${sparkTypeName(type)})`, type };
}

const isoDate = /^\d{4}-\d\d-\d\d$/;
const isoTimestamp = /^\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d(\.\d{1,6})?)?)?$/;

/** Literal text as a date or a timestamp, if both dialects read it alike. */
export function timeLiteral({ constant }: TypedSql, type: SparkType): TypedSql | undefined {
  const time = typeof constant === "string" ? readTime(constant) : undefined;
  if (time?.zone && type.kind !== "date" && time.fraction.length <= 7) {
    return { sql: `TIMESTAMP ${sparkText(utcText(time, defaultZone))}`, type };
  }
  const pattern = type.kind === "date" ? isoDate : isoTimestamp;
  if (typeof constant !== "string" || !pattern.test(constant)) return undefined;
  return { sql: `${sparkTypeName(type)} ${sparkText(constant)}`, type };
}
