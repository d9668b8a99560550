import { tableToIPC } from "@uwdata/flechette";
import { parseScript } from "../syntax/parse.ts";
import { queryVerbs } from "../syntax/query.ts";
import { references } from "../syntax/references.ts";
import { fromSparkSpellings } from "../syntax/spark-spellings.ts";
import { raw, spanOf, type Sql, sql } from "../syntax/sql.ts";
import { tokenize } from "../syntax/tokens.ts";
import type { Command, Query } from "../syntax/tree.ts";
import type { Rows, TableInfo } from "../values/rows.ts";
import type { TaskOptions } from "../values/task.ts";
import { expectDefinitions } from "./catalog.ts";
import { asArguments } from "./conversions.ts";
import type { Database } from "./database.ts";
import { restoreMacros } from "./dialect/macros.ts";
import { translate } from "./dialect/translate.ts";
import { SqlError } from "./errors.ts";
import { explainError } from "./explain/explain.ts";
import { punctuationNotices } from "./explain/punctuation.ts";
import type { Calls } from "./meaning/expression.ts";
import { readRows } from "./read-rows.ts";
import type { Runtime } from "./runtime.ts";
import { Session } from "./session.ts";
import { stageStatement } from "./stage/statement.ts";
import { stagingAreaOf } from "./staging-area.ts";
import { dropTable, storeTable, updateMeanings } from "./tables.ts";

export interface RunOptions extends TaskOptions {
  partitions: number;
  /** Hears each thing that the user should know about the statements, once. */
  onNotice?: (message: string) => void;
}

/** Runs statements and gives the last one's rows: none and no columns, if it is no query. */
export async function runSql(
  database: Database,
  runtime: Runtime,
  text: string,
  options: RunOptions,
): Promise<Rows> {
  const session = new Session(database, options);
  const rows = await runScript(session, runtime, text, options, (q) => readRows(session, q));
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

/** The rows of a query that calls none of our functions, with values as a function receives them. */
export async function readArguments(
  database: Database,
  query: string,
  options: TaskOptions,
): Promise<unknown[][]> {
  return (await readRows(new Session(database, options), raw(query), asArguments)).rows;
}

async function runScript<Result>(
  session: Session,
  runtime: Runtime,
  text: string,
  { partitions, onNotice }: RunOptions,
  take: (query: Sql, made: { statement: Query; calls: Calls }) => Promise<Result>,
): Promise<Result | undefined> {
  const { database } = session;
  const statements = parseScript(fromSparkSpellings(tokenize(text)));
  refuseOpenTransaction(statements);
  const area = stagingAreaOf(database);
  const estimates = new Set<number>();
  const calls = { signatures: runtime.signatures, estimates };
  const noticed = new Set<string>();
  function notice(message: string): void {
    if (!noticed.has(message)) onNotice?.(message);
    noticed.add(message);
  }
  let result: Result | undefined;
  let statement = statements[0];
  try {
    for (statement of statements) {
      const translated = await translate(statement, { session, runtime, text, notice });
      const staged = await stageStatement(translated, {
        session,
        runtime,
        partitions,
        text,
        estimates,
      });
      const query = await execute(session, statement, staged, calls);
      if (query && statement === statements.at(-1))
        result = await take(query, { statement, calls });
      else if (query) for await (const batch of session.stream(query)) void batch;
      punctuationNotices(statement).forEach(notice);
      await area.sweep();
    }
    return result;
  } catch (error) {
    if (error instanceof SqlError) error.span ??= spanOf(statement);
    // After a crash these fail too, and the first error is the one to tell.
    if (statements.some(beginsTransaction)) {
      await database.query("ROLLBACK").catch(() => {});
      await restoreMacros(new Session(database)).catch(() => {});
    }
    await area.sweep().catch(() => {});
    if (error instanceof SqlError)
      await explainError({ error, statement, session, runtime }).catch(() => {});
    throw error;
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
