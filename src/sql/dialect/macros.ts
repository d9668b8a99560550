import { name, raw, type Sql, sql } from "../../syntax/sql.ts";
import { quoteName, quoteText } from "../../values/quote.ts";
import { type Database, macroSchema } from "../database.ts";
import type { Session } from "../session.ts";
import type { AddedFunction } from "./added-function.ts";
import { addedFunctions } from "./functions.ts";

/** The macros that are known to be on each database's search path. */
const provided = new WeakMap<Database, Set<string>>();

/**
 * Creates the added macros that this SQL calls, and the type JSON, on first use. Their schema is last on the search
 * path, so a user's macro of the same name wins.
 */
export async function provideMacros(session: Session, statement: Sql): Promise<void> {
  const mayNameType = statement.some(({ kind, value }) => kind === "word" && value === "json");
  if (mayNameType && !provided.has(session.database)) await openSchema(session);
  for (const { name: called, macro } of functionsIn(statement)) {
    if (!macro || provided.get(session.database)?.has(called)) continue;
    if (!provided.has(session.database)) await openSchema(session);
    const definition = raw(macro);
    await provideMacros(session, definition);
    await session.read(
      sql`CREATE MACRO IF NOT EXISTS ${name(macroSchema)}.${name(called)} ${definition}`,
    );
    provided.get(session.database)!.add(called);
  }
}

/** Call this after a rollback, which may have undone macros, or a change of the search path. */
export async function restoreMacros(session: Session): Promise<void> {
  if (provided.delete(session.database)) await openSchema(session);
}

function functionsIn(statement: Sql): AddedFunction[] {
  return statement.flatMap(({ value }, index) =>
    statement[index + 1]?.text === "(" ? (addedFunctions.get(value) ?? []) : [],
  );
}

async function openSchema(session: Session): Promise<void> {
  const found = await session.read(sql`
    CREATE SCHEMA IF NOT EXISTS ${name(macroSchema)};
    CREATE TYPE IF NOT EXISTS ${name(macroSchema)}.json AS VARCHAR;
    SELECT current_setting('search_path') AS path, current_database() AS home`);
  const { path, home } = found.get(0) as { path: string; home: string };
  if (!path.includes(macroSchema)) {
    const longer = `${path || "main"},${quoteName(home)}.${macroSchema}`;
    await session.read(sql`SET search_path = ${raw(quoteText(longer))}`);
  }
  provided.set(session.database, new Set());
}
