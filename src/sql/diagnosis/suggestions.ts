import { joined, raw, type Sql, sql } from "../../syntax/sql.ts";
import { quoteText } from "../../values/quote.ts";
import { addedFunctions } from "../dialect/functions.ts";
import type { Runtime } from "../runtime.ts";
import type { Session } from "../session.ts";

/** DuckDB does not list these, because its parser handles them. */
const parserFunctions = [
  "coalesce",
  "ifnull",
  "try_cast",
  "unnest",
  "extract",
  "row_number",
  "dense_rank",
];

const literal = (text: string): Sql => raw(quoteText(text));

/** The function that was probably meant: ours, the user's, one that we add, or DuckDB's. */
export function closestFunction(
  typed: string,
  session: Session,
  { signatures }: Runtime,
): Promise<string | undefined> {
  const ours = [...signatures.values(), ...addedFunctions.values()].map(({ name }) => name);
  const names = sql`${listed([...ours, ...parserFunctions])} UNION ALL
    SELECT DISTINCT function_name, 1 FROM duckdb_functions() WHERE function_type IN ('scalar', 'aggregate', 'macro')`;
  const begins = sql`length(typed) >= 5 AND starts_with(name, typed)`;
  return closest(
    typed,
    sql`FROM (${names}) WHERE NOT starts_with(candidate, 'foldbook_')`,
    begins,
    session,
  );
}

/** Of the tables, columns or types that DuckDB suggests, the one that is near enough, if any is. */
export function closestName(
  typed: string,
  candidates: string[],
  session: Session,
): Promise<string | undefined> {
  const overlaps = sql`least(length(typed), length(name)) >= 3 AND (contains(name, typed) OR contains(typed, name))
    OR ends_with(name, '.' || typed) OR starts_with(name, typed || '.')`;
  return closest(typed, listed(candidates), overlaps, session);
}

function listed(names: string[]): Sql {
  return sql`SELECT unnest([${joined(names.map(literal))}]::VARCHAR[]) AS candidate, 0 AS rank`;
}

/** A slip is a letter added, dropped, changed or swapped. A longer name may have more of them. */
async function closest(
  typed: string,
  candidates: Sql,
  alsoNear: Sql,
  session: Session,
): Promise<string | undefined> {
  const size = new TextEncoder().encode(typed).length;
  // DuckDB counts bytes, and a Chinese character has three.
  const mostSlips = size < 2 ? 0 : size < 8 ? 1 : size < 12 ? 2 : 3;
  const found = await session.read(sql`
    SELECT candidate FROM (
      SELECT candidate, rank, lower(candidate) AS name, lower(${literal(typed)}) AS typed,
        damerau_levenshtein(name, typed) AS slips
      FROM (${candidates}))
    WHERE name <> typed AND (slips <= ${mostSlips} OR ${alsoNear})
    ORDER BY slips, rank, length(name) < length(typed), name LIMIT 1`);
  return found.getChildAt(0).at(0) as string | undefined;
}
