import { sql } from "../../syntax/sql.ts";
import { unquote } from "../../syntax/tokens.ts";
import { allNodes, type Call, type Node, type Query } from "../../syntax/tree.ts";
import { quoteText } from "../../values/quote.ts";
import { addedFunctions } from "../dialect/functions.ts";
import { duckDbTypeOf, type SqlError } from "../errors.ts";
import type { Runtime } from "../runtime.ts";
import type { Session } from "../session.ts";
import { addAsFile } from "./extensions.ts";
import { lookalikeIn } from "./punctuation.ts";
import { closestFunction, closestName } from "./suggestions.ts";

interface Fault {
  error: SqlError;
  statement: Query;
  session: Session;
  runtime: Runtime;
}

/** Changes the error to name its first cause, and keeps only suggestions that are near the mark. */
export async function explainError(fault: Fault): Promise<void> {
  const type = duckDbTypeOf(fault.error);
  if (type && !["Parser", "Binder", "Catalog"].includes(type)) return;
  const better =
    (await oddPunctuation(fault)) ?? (await unknownFunction(fault)) ?? (await unknownName(fault));
  Object.assign(fault.error, better);
}

type Explanation = Pick<SqlError, "message" | "span">;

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

/** A misspelt aggregate makes its arguments look ungrouped, so DuckDB may complain of those first. */
async function unknownFunction({
  error,
  statement,
  session,
  runtime,
}: Fault): Promise<Explanation | undefined> {
  const named = /^Catalog Error: (?:Scalar|Aggregate) Function with name (.+) does not exist!/.exec(
    error.message,
  )?.[1];
  const calls = callsIn(statement);
  let call = calls.find((it) => it.name.value === named?.toLowerCase());
  if (!named && duckDbTypeOf(error) !== "Parser") {
    const distinct = new Map(calls.toReversed().map((it) => [it.name.value, it]));
    for (const candidate of [...distinct.values()].reverse()) {
      const { value } = candidate.name;
      if (call || runtime.signatures.has(value) || addedFunctions.has(value)) continue;
      if (!(await exists(candidate, session))) call = candidate;
    }
  }
  const typed = call ? unquote(call.name.text) : named;
  if (!typed) return undefined;
  const needsWindow = call && !call.over && (await exists(call, session, true));
  const meant = await closestFunction(typed, session, runtime);
  const message = needsWindow
    ? `${typed} is a window function. Add OVER (ORDER BY …) after it.`
    : `The function ${typed} does not exist.${meant ? ` Did you mean "${meant}"?` : ""}`;
  return { message, span: call?.name.span ?? error.span };
}

/** Not table functions, nor what only looks like a call in a command, such as `VARCHAR(10)`. */
function callsIn(statement: Query): Call[] {
  const isDoubtful = (parent: Node) =>
    parent.kind === "source" ||
    (parent.kind === "command" && !parent.parameters) ||
    parent.kind === "query";
  const calls = allNodes(statement).flatMap((parent) =>
    isDoubtful(parent) ? [] : parent.children.filter((child) => child.kind === "call"),
  );
  return calls.filter(
    ({ name: it, source }) => !it.generated && source[source.indexOf(it) - 1]?.text !== ".",
  );
}

/** Without arguments, a function that exists gives another error or none. */
async function exists(
  call: Call,
  session: Session,
  asWindow = call.over !== undefined,
): Promise<boolean> {
  return session.describe(sql`SELECT ${[call.name]}() ${asWindow && sql`OVER ()`}`).then(
    () => true,
    (error: Error) => !/^Catalog Error: .* does not exist!/.test(error.message),
  );
}

const missingName =
  /with name (.+) does not exist!|column (?:named )?"(.+?)"(?: not found| was not found|$)|table "(.+?)" not found/m;
const suggested = /\s*\n(?:Did you mean|Candidate (?:bindings|tables):)(.*)/;

async function unknownName({ error, statement, session }: Fault): Promise<Explanation | undefined> {
  const { message, span } = error;
  const typed = missingName.exec(message)?.slice(1).find(Boolean);
  if (!typed) return undefined;
  const offered = suggested.exec(message)?.[1] ?? "";
  const candidates = Array.from(
    offered.matchAll(/"(.+?)"(?=,|\?|$)/g),
    ([, candidate]) => candidate,
  );
  const own = candidates.filter(
    (it) => !/(^|\.)(foldbook|pg|sqlite|duckdb|pragma)_|information_schema\./.test(it),
  );
  const meant = await closestName(typed, own, session);
  const isQuoted = statement.source.some(
    (it) => it.kind === "name" && !it.fromSpark && it.value === typed.toLowerCase(),
  );
  let hint = meant && `Did you mean "${meant}"?`;
  if (message.includes("Referenced column") && isQuoted) {
    hint =
      `${hint ?? ""} Double quotes make a name here, not text as in Spark. For text, write ${quoteText(typed)}.`.trim();
  } else if (
    message.includes("Table with name") &&
    /\.(csv|tsv|jsonl?|parquet|xlsx|gz)$/i.test(typed)
  ) {
    hint ??= addAsFile;
  }
  return { message: message.replace(suggested, "") + (hint ? `\n${hint}` : ""), span };
}
