import { type Part, spanOf } from "../syntax/sql.ts";
import type { Span } from "../syntax/tokens.ts";
import { withoutExtensionAdvice } from "./diagnosis/extensions.ts";

/** A fault in the user's SQL. */
export class SqlError extends Error {
  override readonly name = "SqlError";
  /** Offsets into the SQL as the user gave it. */
  span?: Span;

  constructor(message: string, at: Part, options?: ErrorOptions) {
    super(message, options);
    this.span = spanOf(at);
  }
}

export class DuckDbError extends Error {
  override readonly name = "DuckDbError";
  /** `Parser`, `Binder`, `Catalog`, `Conversion`... */
  readonly type: string;
  /** Into the text that DuckDB was sent. */
  readonly offset?: number;

  constructor(type: string, message: string, offset?: number) {
    super(`${type} Error: ${withoutExtensionAdvice(message)}`);
    this.type = type;
    this.offset = offset;
  }
}

/** The type of DuckDB's error, if that is what this one is or reports. */
export function duckDbTypeOf(error: unknown): string | undefined {
  const original = error instanceof SqlError ? error.cause : error;
  return original instanceof DuckDbError ? original.type : undefined;
}

interface Report {
  exception_type: string;
  exception_message: string;
  position?: string;
}

/** Reads the JSON in which DuckDB reports an error. Any other error passes through. */
export function fromDuckDb(error: unknown, sql: string): unknown {
  const report = error instanceof Error ? parseReport(error.message) : undefined;
  if (!report) return error;
  const { exception_type: type, exception_message: message, position } = report;
  if (position === undefined) return new DuckDbError(type, message);
  // The parser counts characters, and everything after it counts bytes.
  const before =
    type === "Parser"
      ? [...sql].slice(0, Number(position)).join("")
      : new TextDecoder().decode(new TextEncoder().encode(sql).subarray(0, Number(position)));
  return new DuckDbError(type, message, before.length);
}

function parseReport(text: string): Report | undefined {
  if (!text.includes('"exception_type"')) return undefined;
  try {
    const report = JSON.parse(text.slice(text.indexOf("{"))) as Report;
    return { ...report, ...parseReport(report.exception_message) };
  } catch {
    return undefined;
  }
}
