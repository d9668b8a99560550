import type { Sql } from "../../syntax/sql.ts";
import type { Call, Node } from "../../syntax/tree.ts";
import { formatCount } from "../../values/plural.ts";
import { SqlError } from "../errors.ts";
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
  /** Replaces a call, where a macro cannot. With neither, DuckDB gets the call as it is. */
  rewrite?(call: Call, place: Place): Replacement;
}

/** A scalar function's arguments. It throws if there are too few or too many. */
export function argumentsOf(call: Call, fewest: number, most = fewest): Node[] {
  const { name, args, distinct, filter, over, orderBy } = call;
  if (distinct || filter || over || orderBy.length > 0) {
    throw new SqlError(
      `${name.text} is a scalar function, so it takes no DISTINCT, ORDER BY, FILTER or OVER.`,
      call,
    );
  }
  if (args.length >= fewest && args.length <= most && args.every(({ kind }) => kind !== "unread"))
    return args;
  const wanted = `${fewest < most ? `${fewest} or ` : ""}${formatCount(most, "argument")}`;
  throw new SqlError(`${name.text} takes ${wanted}.`, call);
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
