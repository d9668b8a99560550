import { quoteText } from "../values/quote.ts";
import type { Database } from "./database.ts";
import type { Runtime } from "./runtime.ts";

const unknownFunction = /^(Catalog Error: Scalar Function with name (.+) does not exist!)/;
/** For a missing table DuckDB may suggest one of its own, which nobody meant. */
const systemTableHint =
  /\nDid you mean "(\w+\.)*((pg|sqlite|duckdb|pragma)_\w+|information_schema\.\w+)"\?/;

/** DuckDB suggests only its own functions. If one of ours is a slip away, this names that instead. */
export async function withOurSuggestion(
  message: string,
  database: Database,
  { signatures }: Runtime,
): Promise<string> {
  const [, complaint, typed] = unknownFunction.exec(message) ?? [];
  if (!complaint) return message.replace(systemTableHint, "");
  const names = [...signatures.values()].map(({ name }) => quoteText(name));
  const mostSlips = typed.length < 8 ? 1 : 2;
  const query = `
    SELECT name, damerau_levenshtein(lower(name), lower(${quoteText(typed)})) AS slips
    FROM unnest([${names.join()}]::VARCHAR[]) names(name)
    WHERE slips <= ${mostSlips} ORDER BY slips, name LIMIT 1`;
  const closest = await database.read(query, {});
  if (closest.numRows === 0) return message;
  return `${complaint}\nDid you mean "${closest.getChildAt(0).at(0)}"?`;
}
