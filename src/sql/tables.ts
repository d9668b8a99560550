import { definitionsOf } from "./definitions/store.ts";
import { name, raw, type Sql, sql } from "../syntax/sql.ts";
import type { Command, Query } from "../syntax/tree.ts";
import type { ColumnInfo, TableInfo } from "../values/rows.ts";
import { parseType } from "../values/sql-type.ts";
import type { TaskOptions } from "../values/task.ts";
import { type Entry, entriesOf } from "./catalog.ts";
import { createTable } from "./create-table.ts";
import type { Database } from "./database.ts";
import { duckDbTypeOf } from "./errors.ts";
import type { Calls } from "./meaning/expression.ts";
import { meaningsOf } from "./meaning/meanings.ts";
import { columnInfo, sketchSample } from "./read-rows.ts";
import { Session } from "./session.ts";

/** What the last listing found, by generation and id. */
const listed = new WeakMap<Database, Map<string, TableInfo>>();

/** Every table and view that users can name, but for views that no longer work. */
export async function listTables(database: Database, options?: TaskOptions): Promise<TableInfo[]> {
  const session = new Session(database, options);
  const found = new Map<string, TableInfo>();
  for (const entry of (await entriesOf(session)).values()) {
    const key = `${database.generation} ${entry.id}`;
    const info =
      entry.kind === "view"
        ? await describeView(session, entry)
        : (listed.get(database)?.get(key) ?? (await describeTable(session, entry.name)));
    if (info) found.set(key, info);
  }
  listed.set(database, found);
  return [...found.values()].sort((a, b) => a.name.localeCompare(b.name, "en"));
}

/** Removes a table or view, if there is one. */
export async function dropTable(database: Database, table: string): Promise<void> {
  const session = new Session(database);
  const entry = (await entriesOf(session)).get(table.toLowerCase());
  if (!entry) return;
  if (entry.kind === "view") database.noteChange();
  await session.read(sql`DROP ${raw(entry.kind)} ${name(entry.name)}`);
}

/** Keeps a query's rows as a table. Any of that name is replaced only if the query succeeds. */
export async function storeTable(
  session: Session,
  table: string,
  query: Sql,
  made: { statement: Query; calls: Calls },
): Promise<TableInfo> {
  const { database } = session;
  const rowCount = await createTable(session, sql`foldbook_result`, query, "Running SQL");
  const unstoppable = new Session(database);
  await dropTable(database, table);
  await unstoppable.read(sql`ALTER TABLE foldbook_result RENAME TO ${name(table)}`);
  const columns = await readColumns(unstoppable, name(table));
  const meanings = meaningsOf(database);
  meanings.setFromQuery(
    table,
    columns.map((column) => column.name),
    made.statement,
    made.calls,
  );
  return { name: table, columns: columns.map((it) => meanings.describe(table, it)), rowCount };
}

/** After a command that may have made or changed a table or view, notes what its columns mean. */
export async function updateMeanings(
  session: Session,
  command: Command,
  calls: Calls,
): Promise<void> {
  const { verb, object = "table", target, newName = target } = command;
  if (!["create", "alter", "insert"].includes(verb) || !["table", "view"].includes(object)) return;
  if (!newName || !(await entriesOf(session)).has(newName)) return;
  const columns = await session.describe(sql`FROM ${name(newName)}`);
  meaningsOf(session.database).update(
    command,
    columns.map((column) => column.name),
    calls,
  );
}

async function describeView(session: Session, view: Entry): Promise<TableInfo | undefined> {
  const contents = definitionsOf(session.database).views.get(view.id)?.standIn?.contents;
  if (contents) {
    const meanings = meaningsOf(session.database);
    const columns = (await session.describe(sql`FROM ${name(view.name)}`)).map((column, index) =>
      meanings.describe(view.name, { ...contents.columns[index], ...column }),
    );
    return { name: view.name, columns, rowCount: contents.rowCount };
  }
  try {
    return await describeTable(session, view.name);
  } catch (error) {
    if (["Binder", "Catalog", "Conversion"].includes(duckDbTypeOf(error) ?? "")) return undefined;
    throw error;
  }
}

async function describeTable(session: Session, table: string): Promise<TableInfo> {
  const meanings = meaningsOf(session.database);
  const columns = (await readColumns(session, name(table))).map((it) =>
    meanings.describe(table, it),
  );
  return {
    name: table,
    columns,
    rowCount: await session.number(sql`SELECT count(*) FROM ${name(table)}`),
  };
}

export async function readColumns(session: Session, table: Sql): Promise<ColumnInfo[]> {
  const from = sql`FROM ${table}`;
  const columns = [];
  for (const column of await session.describe(from)) {
    const values =
      parseType(column.type).kind === "binary" ? await firstValues(session, from, column.name) : [];
    columns.push(columnInfo(column, values));
  }
  return columns;
}

async function firstValues(session: Session, from: Sql, column: string): Promise<unknown[]> {
  const value = name(column);
  const query = sql`SELECT ${value} ${from} WHERE ${value} IS NOT NULL LIMIT ${sketchSample}`;
  return [...(await session.read(query)).getChildAt(0)];
}
