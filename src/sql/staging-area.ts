import { raw, type Sql, sql } from "../syntax/sql.ts";
import { createTable } from "./create-table.ts";
import { type Database, stagingSchema } from "./database.ts";
import type { RowsKey } from "./runtime.ts";
import { Session } from "./session.ts";

/** The most memory that DuckDB spends on staged tables between statements, and their number. */
const keptBytesLimit = 256 * 2 ** 20;
const keptTablesLimit = 32;

/** A table of ours. Its rows never change, and its name is never used again. */
export interface StagedTable {
  /** Without its schema. */
  id: string;
  name: Sql;
}

export interface CountedTable extends StagedTable {
  rowCount: number;
}

interface Kept {
  table: CountedTable;
  bytes: number;
  key: RowsKey;
}

const areas = new WeakMap<Database, StagingArea>();

export function stagingAreaOf(database: Database): StagingArea {
  if (!areas.has(database)) areas.set(database, new StagingArea(database));
  return areas.get(database)!;
}

/** The tables in the staging schema. Those that have a key outlast their statement. */
export class StagingArea {
  readonly #database: Database;
  /** From the least to the most recently used. */
  readonly #kept = new Map<string, Kept>();
  readonly #passing: StagedTable[] = [];
  #made = 0;

  constructor(database: Database) {
    this.#database = database;
  }

  /** A query's rows. With a key, they may be those that an earlier statement asked for. */
  async fromQuery(
    session: Session,
    query: Sql,
    step: string,
    key?: RowsKey,
  ): Promise<CountedTable> {
    const kept = key && this.#kept.get(key.text);
    if (kept) {
      this.#kept.delete(key.text);
      this.#kept.set(key.text, kept);
      return kept.table;
    }

    const table = { ...this.#newTable(), rowCount: 0 };
    const before = key ? await memoryInUse(session) : 0;
    table.rowCount = await createTable(session, table.name, query, step);
    if (key) {
      const bytes = Math.max((await memoryInUse(session)) - before, 0);
      this.#passing.pop();
      this.#kept.set(key.text, { table, bytes, key });
    }
    return table;
  }

  async fromArrow(session: Session, streams: Iterable<Uint8Array>): Promise<StagedTable> {
    const table = this.#newTable();
    await this.#database.stageArrow(table.id, streams, session.signal);
    return table;
  }

  /** Whether the table may be met again by a later statement. */
  keeps(id: string): boolean {
    return [...this.#kept.values()].some(({ table }) => table.id === id);
  }

  /** After a statement: drops the tables that are of no more use, or that there is no room for. */
  async sweep(): Promise<void> {
    const letGo = ({ key, table }: Kept): void => {
      this.#kept.delete(key.text);
      this.#passing.push(table);
    };
    // A table is used after those that it was made from, so it is judged after them too.
    for (const kept of this.#kept.values()) if (kept.key.isOutdated()) letGo(kept);
    let bytes = 0;
    for (const [index, kept] of [...this.#kept.values()].reverse().entries()) {
      if (index < keptTablesLimit && bytes + kept.bytes <= keptBytesLimit) bytes += kept.bytes;
      else letGo(kept);
    }
    const unstoppable = new Session(this.#database);
    for (const table of this.#passing.splice(0)) {
      await unstoppable.read(sql`DROP TABLE IF EXISTS ${table.name}`);
    }
  }

  #newTable(): StagedTable {
    const id = `foldbook_table_${++this.#made}`;
    const table = { id, name: raw(`${stagingSchema}.${id}`) };
    this.#passing.push(table);
    return table;
  }
}

function memoryInUse(session: Session): Promise<number> {
  return session.number(sql`SELECT sum(memory_usage_bytes)::DOUBLE FROM duckdb_memory()`);
}
