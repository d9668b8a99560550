import type { Sql } from "../../syntax/sql.ts";
import type { Call } from "../../syntax/tree.ts";
import type { Place, Replacement } from "./rewrite.ts";

/** A function that DuckDB lacks here. A user's own macro or function of that name hides it. */
export interface AddedFunction {
  /** In lower case. */
  name: string;
  /** For the editor, which leaves out a function that has none: `nvl(value, fallback)`. */
  usage?: string;
  /** One line. */
  description?: string;
  /**
   * What follows `CREATE MACRO name`, such as `(a, b) AS coalesce(a, b)`. It may call other added
   * macros, but it is not rewritten.
   */
  macro?: string;
  /** An operator that DuckDB turns into a call of this function. */
  operator?: string;
  /** Replaces a call, where a macro cannot. With neither, DuckDB gets the call as it is. */
  rewrite?(call: Call, place: Place): Replacement;
}

/** The call with another name, and with its DISTINCT, FILTER and OVER. */
export function renamed(call: Call, name: string, place: Place): Sql {
  const { span } = call.name;
  return place
    .rewritten(call)
    .map((token) =>
      token.span === span ? { ...token, text: name, value: name, generated: true } : token,
    );
}
