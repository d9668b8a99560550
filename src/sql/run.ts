import { tableToIPC } from "@uwdata/flechette";
import { parseScript } from "../syntax/parse.ts";
import { queryVerbs } from "../syntax/query.ts";
import { references } from "../syntax/references.ts";
import { fromSparkSpellings } from "../syntax/spark-spellings.ts";
import { spanOf, type Sql, sql } from "../syntax/sql.ts";
import { tokenize } from "../syntax/tokens.ts";
import type { Command, Query } from "../syntax/tree.ts";
import type { Rows, TableInfo } from "../values/rows.ts";
import type { TaskOptions } from "../values/task.ts";
import { expectDefinitions } from "./catalog.ts";
import { asArguments } from "./conversions.ts";
import type { Database } from "./database.ts";
import { expandDefinitions } from "./definitions/expand.ts";
import { standInFor } from "./definitions/stand-in.ts";
import { definitionsOf } from "./definitions/store.ts";
import { explainError } from "./diagnosis/explain.ts";
import { punctuationNotices } from "./diagnosis/punctuation.ts";
import { restoreMacros } from "./dialect/macros.ts";
import { translate } from "./dialect/translate.ts";
import { SqlError } from "./errors.ts";
import { refuseKeywordCalls } from "./keyword-calls.ts";
import { refuseDeepTree, refuseLongOrDeep, withDepthExplained } from "./limits.ts";
import type { Calls, Findings } from "./meaning/expression.ts";
import { meaningsOf } from "./meaning/meanings.ts";
import { readRows } from "./read-rows.ts";
import type { Runtime } from "./runtime.ts";
import { Session } from "./session.ts";
import { missingOrders } from "./stage/missing-order.ts";
import { stageStatement } from "./stage/statement.ts";
import { stagingAreaOf } from "./staging-area.ts";
import { dropTable, storeTable, updateMeanings } from "./tables.ts";

export interface RunOptions extends TaskOptions {
  partitions: number;
  zone?: string;
  /** Hears each thing that the user should know about the statements, once. */
  onNotice?: (message: string) => void;
  /** A form wrote the SQL, so its wording gets no notices. */
  fromForm?: boolean;
}

/** Runs statements and gives the last one's rows: none and no columns, if it is no query. */
export async function runSql(
  database: Database,
  runtime: Runtime,
  text: string,
  options: RunOptions,
): Promise<Rows> {
  const session = new Session(database, options);
  const rows = await runScript(session, runtime, text, options, async (query, made) => {
    const found = await readRows(session, query);
    const columns = meaningsOf(database).withClocks(found.columns, made.statement, made.calls);
    return { ...found, columns };
  });
  return rows ?? { columns: [], rows: [] };
}

/** Runs statements and keeps the last one's rows as `table`. If it gives none, there is no table. */
export async function storeSql(
  database: Database,
  runtime: Runtime,
  text: string,
  table: string,
  options: RunOptions,
): Promise<TableInfo | null> {
  const session = new Session(database, options);
  const stored = await runScript(session, runtime, text, options, (query, made) =>
    storeTable(session, table, query, made),
  );
  if (stored) return stored;
  const { creates, changes } = references(text);
  if (![...creates, ...changes].includes(table.toLowerCase())) await dropTable(database, table);
  return null;
}

/** A query's rows, with values as a function receives them. */
export async function readArguments(
  database: Database,
  runtime: Runtime,
  text: string,
  options: RunOptions,
): Promise<unknown[][]> {
  const session = new Session(database, options);
  const take = (query: Sql): Promise<Rows> => readRows(session, query, asArguments);
  return (await runScript(session, runtime, text, options, take))?.rows ?? [];
}

async function runScript<Result>(
  session: Session,
  runtime: Runtime,
  text: string,
  { partitions, onNotice, fromForm }: RunOptions,
  take: (query: Sql, made: { statement: Query; calls: Calls }) => Promise<Result>,
): Promise<Result | undefined> {
  const { database } = session;
  const statements = parseWithinLimits(text, runtime);
  refuseOpenTransaction(statements);
  const area = stagingAreaOf(database);
  const findings: Findings = { estimates: new Set(), pivots: new Map() };
  const calls = { signatures: runtime.signatures, ...findings };
  const staging = { session, runtime, partitions, text, ...findings };
  const noticed = new Set<string>();
  function notice(message: string): void {
    if (!noticed.has(message)) onNotice?.(message);
    noticed.add(message);
  }
  const translating = { session, runtime, text, notice: fromForm ? () => {} : notice };
  let result: Result | undefined;
  let statement = statements[0];
  try {
    for (statement of statements) {
      const expanded = await expandDefinitions(statement, session, runtime, text);
      missingOrders(expanded, runtime.signatures).forEach(notice);
      const translated = await translate(expanded, translating);
      const standIn = await standInFor(translated, staging);
      const staged = standIn?.statement ?? (await stageStatement(translated, staging));
      const query = await definitionsOf(database).follow(
        session,
        commandOf(statement),
        standIn,
        () => execute(session, expanded, staged, calls),
      );
      if (query && statement === statements.at(-1))
        result = await take(query, { statement: expanded, calls });
      else if (query) for await (const batch of session.stream(query)) void batch;
      punctuationNotices(statement).forEach(translating.notice);
      await area.sweep();
    }
    return result;
  } catch (thrown) {
    const error = withDepthExplained(thrown);
    if (error instanceof SqlError) error.span ??= spanOf(statement);
    // After a crash these fail too, and the first error is the one to tell.
    if (statements.some(beginsTransaction)) {
      await database.query("ROLLBACK").catch(() => {});
      definitionsOf(database).rollBack();
      await restoreMacros(new Session(database)).catch(() => {});
    }
    await area.sweep().catch(() => {});
    if (error instanceof SqlError)
      await explainError({ error, statement, session, runtime }).catch(() => {});
    throw error;
  }
}

function parseWithinLimits(text: string, runtime: Runtime): Query[] {
  try {
    const tokens = tokenize(text);
    refuseLongOrDeep(tokens);
    refuseKeywordCalls(tokens, runtime);
    const statements = parseScript(fromSparkSpellings(tokens));
    statements.forEach(refuseDeepTree);
    return statements;
  } catch (error) {
    throw withDepthExplained(error);
  }
}

/** Carries out a command. Gives a query for the statement's rows, if it has any. */
async function execute(
  session: Session,
  statement: Query,
  staged: Sql,
  calls: Calls,
): Promise<Sql | undefined> {
  const command = commandOf(statement);
  if (!command) return staged;
  const { verb, object } = command;
  if (["describe", "desc", "show", "summarize"].includes(verb)) return sql`FROM (${staged})`;
  if (queryVerbs.has(verb)) return staged;

  // A table that is new or gone is told by its id, so the others' kept rows can stay.
  if (!(object === "table" && ["create", "drop"].includes(verb))) session.database.noteChange();
  if (object === "view" || object === "macro") expectDefinitions(session.database, object);
  const table = await session.read(staged, "Running SQL");
  if (["use", "set", "reset", "rollback", "abort"].includes(verb)) await restoreMacros(session);
  await updateMeanings(session, command, calls);
  const returning = staged.some(({ kind, value }) => kind === "word" && value === "returning");
  if (!returning && !(["explain", "pragma", "call", "execute"].includes(verb) && table.numRows)) {
    return undefined;
  }
  const ipc = tableToIPC(table, { format: "stream" })!;
  const rows = await stagingAreaOf(session.database).fromArrow(session, [ipc]);
  return sql`FROM ${rows.name}`;
}

function commandOf({ terms: [first] }: Query): Command | undefined {
  return first.kind === "command" ? first : undefined;
}

function beginsTransaction(statement: Query): boolean {
  return ["begin", "start"].includes(commandOf(statement)?.verb ?? "");
}

/** All cells share one connection, so a transaction left open would swallow the others' work. */
function refuseOpenTransaction(statements: Query[]): void {
  const begin = statements.findLastIndex(beginsTransaction);
  const verbs = statements.slice(begin).map((statement) => commandOf(statement)?.verb ?? "");
  if (begin < 0 || verbs.some((verb) => ["commit", "end", "rollback", "abort"].includes(verb))) {
    return;
  }
  throw new SqlError(
    "This transaction is never ended. Add COMMIT or ROLLBACK after it.",
    statements[begin],
  );
}
