import { raw, type Sql, sql } from "../../syntax/sql.ts";
import { quoteText } from "../../values/quote.ts";

/** A string literal. */
export function text(content: string): Sql {
  return raw(quoteText(content));
}

export function asText(value: Sql): Sql {
  return sql`CAST(${value} AS VARCHAR)`;
}
