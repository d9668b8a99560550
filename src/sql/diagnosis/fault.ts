import type { Query } from "../../syntax/tree.ts";
import type { SqlError } from "../errors.ts";
import type { Runtime } from "../runtime.ts";
import type { Session } from "../session.ts";

/** A statement that failed, as the user wrote it. */
export interface Fault {
  error: SqlError;
  statement: Query;
  session: Session;
  runtime: Runtime;
}

export type Explanation = Pick<SqlError, "message" | "span">;
