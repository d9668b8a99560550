import { referencesOf } from "../../syntax/references.ts";
import { sql } from "../../syntax/sql.ts";
import { quoteText } from "../../values/quote.ts";
import { duckDbTypeOf } from "../errors.ts";
import { addAsFile } from "./extensions.ts";
import type { Explanation, Fault } from "./fault.ts";
import { lookalikeIn } from "./punctuation.ts";
import { sparkFunctionStatement } from "./spark-functions.ts";
import { closestName } from "./suggestions.ts";
import { unknownFunction } from "./unknown-function.ts";

/** Changes the error to name its first cause, and keeps only suggestions that are near the mark. */
export async function explainError(fault: Fault): Promise<void> {
  const type = duckDbTypeOf(fault.error);
  if (fault.error.message.includes("invalid perl operator")) {
    fault.error.message += "\nRegular expressions here have no lookahead or lookbehind.";
  }
  if (type && !["Parser", "Binder", "Catalog"].includes(type)) return;
  const better =
    sparkFunctionStatement(fault) ??
    (await oddPunctuation(fault)) ??
    (await unknownFunction(fault)) ??
    (await unknownName(fault));
  Object.assign(fault.error, better);
}

async function oddPunctuation({
  error,
  statement,
  session,
}: Fault): Promise<Explanation | undefined> {
  const isSyntax = duckDbTypeOf(error) === "Parser";
  const suspects = statement.source.flatMap((token) => lookalikeIn(token) ?? []);
  if (suspects.length === 0) return undefined;
  // A column may really be called 金额（元）.
  const listed = await session.read(sql`
    SELECT unnest([lower(column_name), lower(table_name)]) FROM duckdb_columns() WHERE NOT internal`);
  const known = new Set<unknown>(listed.getChildAt(0));
  const complaint = error.message.split("\n")[0].toLowerCase();
  const unknown = suspects.filter(({ token }) => !known.has(token.value));
  const isAlias = (at: number) => statement.source[at - 1]?.value === "as";
  const found = unknown.find(
    ({ token, separates }) =>
      separates ||
      complaint.includes(token.value) ||
      (isSyntax && !isAlias(statement.source.indexOf(token))),
  );
  if (!found?.token.span) return undefined;
  const start = found.token.span.start + found.offset;
  return { message: found.message, span: { start, end: start + 1 } };
}

const missingName =
  /with name (.+) does not exist!|column (?:named )?"(.+?)"(?: not found| was not found|$)|table "(.+?)" not found/m;
const suggested = /\s*\n(?:Did you mean|Candidate (?:bindings|tables):)(.*)/;
const systemName = /(^|\.)(foldbook|pg|sqlite|duckdb|pragma)_|information_schema\./;

/** A table, a column or a type. */
async function unknownName(fault: Fault): Promise<Explanation | undefined> {
  const { message, span } = fault.error;
  const typed = missingName.exec(message)?.slice(1).find(Boolean);
  if (!typed) return undefined;
  const offered = suggested.exec(message)?.[1] ?? "";
  const candidates = Array.from(offered.matchAll(/"(.+?)"(?=,|\?|$)/g), ([, name]) => name);
  if (message.includes("Referenced ")) candidates.push(...(await dottedColumns(fault)));
  const meant = await closestName(
    typed,
    candidates.filter((it) => !systemName.test(it)),
    fault.session,
  );
  const hint = meant ? `Did you mean "${meant}"?` : otherHint(typed, fault);
  return { message: message.replace(suggested, "") + (hint ? `\n${hint}` : ""), span };
}

/** A JSON file's nested fields become columns such as "user.name", which DuckDB does not suggest. */
async function dottedColumns({ statement, session }: Fault): Promise<string[]> {
  const { reads } = referencesOf([statement]);
  const found = await session.read(sql`
    SELECT lower(table_name) AS owner, column_name AS name FROM duckdb_columns()
    WHERE NOT internal AND contains(column_name, '.')`);
  return found.toArray().flatMap(({ owner, name }) => (reads.includes(owner) ? name : []));
}

function otherHint(typed: string, { error: { message }, statement }: Fault): string | undefined {
  if (message.includes("Table with name")) {
    return /\.(csv|tsv|jsonl?|parquet|xlsx|gz)$/i.test(typed) ? addAsFile : undefined;
  }
  const isQuoted = statement.source.some(
    ({ kind, value, fromSpark }) => kind === "name" && !fromSpark && value === typed.toLowerCase(),
  );
  if (!isQuoted || !message.includes("Referenced column")) return undefined;
  return `Double quotes make a name here, not text as in Spark. For text, write ${quoteText(typed)}.`;
}
