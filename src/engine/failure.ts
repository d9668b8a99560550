import type { FunctionFailure } from "../aggregate/failure.ts";

/** What went wrong and where, as plain data. */
export interface Failure {
  message: string;
  /** Offsets into the SQL as it was given. */
  sql?: { start: number; end: number };
  /** A place in a user's module. Lines and columns count from 1. */
  source?: { module: string; line: number; column?: number };
}

/** What the layers' errors carry beside their message. It crosses between workers with them. */
export interface ErrorDetails {
  span?: Failure["sql"];
  place?: Failure["source"];
  failure?: FunctionFailure;
}

/** Reads anything thrown, in this thread or in a worker. */
export function toFailure(error: unknown): Failure {
  if (!(error instanceof Error)) return { message: String(error) };
  const { span: sql, place, failure } = error as ErrorDetails;
  const source = place ?? failure?.place;
  return { message: error.message, ...(sql && { sql }), ...(source && { source }) };
}
