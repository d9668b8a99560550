import { raw, sql } from "../syntax/sql.ts";
import { quoteText } from "../values/quote.ts";
import { type Database, macroSchema } from "./database.ts";
import type { Session } from "./session.ts";

export interface Entry {
  name: string;
  kind: "table" | "view";
  /** In lower case. `temp` for a temporary one. */
  schema: string;
  /** No other table or view ever has it, not even one that takes this one's place. */
  id: string;
  /** A view's CREATE statement. */
  definition?: string;
  hides?: Entry;
}

interface Definitions {
  generation: number;
  views?: Entry[];
  macros?: Map<string, string>;
}

const known = new WeakMap<Database, Definitions>();
const listedIds = new WeakMap<Database, Set<string>>();
const created = { view: new WeakSet<Database>(), macro: new WeakSet<Database>() };

const inReach = sql`NOT internal AND (temporary OR
  (database_name = current_database() AND schema_name = current_schema()))`;

/** The tables and views that a name without a schema can mean, by lower-case name. */
export async function entriesOf(session: Session): Promise<Map<string, Entry>> {
  const definitions = definitionsOf(session.database);
  definitions.views ??= created.view.has(session.database)
    ? await readEntries(session, "view")
    : [];
  const entries = [...(await readEntries(session, "table")), ...definitions.views];
  listedIds.set(session.database, new Set(entries.map(({ id }) => id)));
  const byName = new Map<string, Entry>();
  for (const entry of entries.sort((a, b) => +(a.schema === "temp") - +(b.schema === "temp"))) {
    // A temporary one hides another of its name.
    const hidden = byName.get(entry.name.toLowerCase());
    byName.set(entry.name.toLowerCase(), hidden ? { ...entry, hides: hidden } : entry);
  }
  return byName;
}

/** Whether the table or view was there when `entriesOf` last looked. */
export function wasListed(database: Database, id: string): boolean {
  return listedIds.get(database)?.has(id) ?? false;
}

async function readEntries(session: Session, kind: Entry["kind"]): Promise<Entry[]> {
  const listed =
    kind === "table"
      ? sql`table_name AS name, table_oid::TEXT AS id FROM duckdb_tables()`
      : sql`view_name AS name, view_oid::TEXT AS id, sql AS definition FROM duckdb_views()`;
  const found = await session.read(sql`
    SELECT CASE WHEN temporary THEN 'temp' ELSE lower(schema_name) END AS schema, ${listed}
    WHERE ${inReach} `);
  return found.toArray().map((entry) => ({ ...entry, kind }) as Entry);
}

/** DuckDB is slow to list views and macros, having many of its own. So it waits until users do. */
export function expectDefinitions(database: Database, kind: "view" | "macro"): void {
  created[kind].add(database);
}

/** Users' macros by lower-case name: for each, statements that hold all that it may stand for. */
export async function macrosOf(session: Session): Promise<Map<string, string>> {
  if (!created.macro.has(session.database)) return new Map();
  const definitions = definitionsOf(session.database);
  if (!definitions.macros) {
    const found = await session.read(sql`
      SELECT lower(function_name) AS name, string_agg(
        CASE function_type WHEN 'macro' THEN 'SELECT ' ELSE '' END || macro_definition, ';') AS body
      FROM duckdb_functions()
      WHERE NOT internal AND schema_name <> ${raw(quoteText(macroSchema))} GROUP BY ALL`);
    definitions.macros = new Map(found.toArray().map(({ name, body }) => [name, body ?? ""]));
  }
  return definitions.macros;
}

function definitionsOf(database: Database): Definitions {
  const { generation } = database;
  if (known.get(database)?.generation !== generation) known.set(database, { generation });
  return known.get(database)!;
}
