/** What went wrong and where, as plain data. */
export interface Failure {
  message: string;
  /** Offsets into the SQL as it was given. */
  sql?: { start: number; end: number };
  /** A place in a user's module. Lines and columns count from 1. */
  source?: { module: string; line: number; column: number };
}

/** Reads anything thrown, in this thread or in a worker. */
export function toFailure(error: unknown): Failure {
  if (!(error instanceof Error)) return { message: String(error) };
  const { message, sql, source } = error as Failure;
  return { message, ...(sql && { sql }), ...(source && { source }) };
}
