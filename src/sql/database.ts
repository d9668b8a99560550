import { tableFromIPC, type ExtractionOptions, type Table } from "@uwdata/flechette";
import {
  borrowBatch,
  registerTextFunction,
  startBindings,
  timeSlice,
  type Bindings,
  type DuckDbBuild,
} from "./bindings.ts";
import { DuckDbError, fromDuckDb } from "./errors.ts";
import { jsonTextFunctions } from "./json/text-functions.ts";

export interface StatementOptions {
  /** Cancels the statement, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** From 0 to 1, for statements whose progress DuckDB can tell. */
  onShare?: (share: number) => void;
}

/** Holds our own tables, where SHOW TABLES does not look. */
export const stagingSchema = "foldbook_staging";

/** Holds the macros of `dialect/`. */
export const macroSchema = "foldbook_functions";

/**
 * Only an attached database can be compressed, so one takes the place of the first. Its checkpoints
 * come only on request, and merge no row groups, which would unpack them. Without the last four
 * lines, a time zone or a URL in SQL would start a download.
 */
const setUp = `
  ATTACH ':memory:' AS meanwhile; USE meanwhile; DETACH memory;
  ATTACH ':memory:' AS memory (COMPRESS); USE memory; DETACH meanwhile;
  SET checkpoint_threshold = '1TB';
  SET max_vacuum_tasks = 0;
  CREATE SCHEMA ${stagingSchema};
  SET enable_progress_bar = true;
  SET errors_as_json = true;
  SET autoinstall_known_extensions = false;
  SET autoload_known_extensions = false;
  SET enable_external_access = false;
  SET lock_configuration = true`;

/** Starts an empty database. `wasm` is DuckDB-Wasm's `duckdb-eh.wasm`. */
export async function openDatabase(
  build: DuckDbBuild,
  wasm: BufferSource | WebAssembly.Module,
): Promise<Database> {
  const progress: ProgressRelay = {};
  const bindings = await startBindings(build, wasm, (share) => progress.listener?.(share));
  const database = new Database(bindings, progress);
  await database.query(setUp);
  return database;
}

interface ProgressRelay {
  listener?: (share: number) => void;
}

/** One connection to DuckDB on this thread. It runs one statement at a time. */
export class Database {
  readonly #bindings: Bindings;
  readonly #connection: number;
  /** The same, until Arrow that DuckDB could not decode has spoiled it for inserts. */
  #insertConnection: number;
  readonly #progress: ProgressRelay;
  #lastPause = 0;
  #generation = 0;

  constructor(bindings: Bindings, progress: ProgressRelay) {
    this.#bindings = bindings;
    this.#connection = this.#insertConnection = this.#connect();
    this.#progress = progress;
    for (const [name, apply] of Object.entries(jsonTextFunctions)) {
      registerTextFunction(bindings, this.#connection, name, apply);
    }
  }

  /** Goes up whenever views, macros, settings or the rows of an existing table may have changed. */
  get generation(): number {
    return this.#generation;
  }

  /** Call this when a statement given to `read` or `stream` makes such a change. */
  noteChange(): void {
    this.#generation++;
  }

  /** Runs a statement that may change anything. */
  query(sql: string, signal?: AbortSignal): Promise<Table> {
    this.noteChange();
    return this.read(sql, { signal });
  }

  /** The whole result. Cast ENUM columns to text: DuckDB-Wasm leaves out their dictionaries. */
  async read(sql: string, options: StatementOptions, as?: ExtractionOptions): Promise<Table> {
    const messages: Uint8Array[] = [];
    for await (const message of this.stream(sql, options)) messages.push(message.slice());
    return tableFromIPC(messages, as);
  }

  /**
   * The result as Arrow IPC messages: the schema, then batches. Each lies in DuckDB's memory, and
   * lasts only until the next is asked for. Another statement ends the stream.
   */
  async *stream(sql: string, { signal, onShare }: StatementOptions): AsyncGenerator<Uint8Array> {
    signal?.throwIfAborted();
    this.#progress.listener = onShare;
    try {
      let schema = this.#bindings.startPendingQuery(this.#connection, sql, true);
      while (!schema) {
        await this.#pause(signal);
        schema = this.#bindings.pollPendingQuery(this.#connection);
      }
      yield schema;
      for (;;) {
        await this.#pause(signal);
        const batch = borrowBatch(this.#bindings, this.#connection);
        if (batch?.length === 0) return;
        if (batch) yield batch;
      }
    } catch (error) {
      throw fromDuckDb(error, sql);
    } finally {
      if (signal?.aborted) this.#bindings.cancelPendingQuery(this.#connection);
    }
  }

  /** Compresses the rows of every table. */
  async compress(): Promise<void> {
    await this.query("CHECKPOINT");
  }

  /** Creates a table from an Arrow IPC stream, or appends to it. */
  insertArrow(table: string, ipc: Uint8Array, mode: "create" | "append"): void {
    this.noteChange();
    this.#insert(ipc, { name: table, create: mode === "create" });
  }

  /** Creates a table in the staging schema, from Arrow IPC streams of its rows. */
  async stageArrow(
    table: string,
    streams: Iterable<Uint8Array>,
    signal: AbortSignal,
  ): Promise<void> {
    let create = true;
    for (const ipc of streams) {
      this.#insert(ipc, { schema: stagingSchema, name: table, create });
      create = false;
      await this.#pause(signal);
    }
  }

  #insert(ipc: Uint8Array, into: { schema?: string; name: string; create: boolean }): void {
    try {
      this.#bindings.insertArrowFromIPCStream(this.#insertConnection, ipc, into);
    } catch (error) {
      const cause = fromDuckDb(error, "");
      // DuckDB-Wasm keeps such a stream, and would take the next insert as its continuation.
      if (!(cause instanceof DuckDbError)) this.#insertConnection = this.#connect();
      throw cause;
    }
  }

  #connect(): number {
    return this.#bindings.connect().useUnsafe((_, connection) => connection);
  }

  /** Yields to the event loop once in each time slice, so that an abort can arrive. */
  async #pause(signal?: AbortSignal): Promise<void> {
    if (performance.now() - this.#lastPause >= timeSlice) {
      await nextTask();
      this.#lastPause = performance.now();
    }
    signal?.throwIfAborted();
  }
}

/** Waits for a message, because browsers delay a timer by at least 4 ms. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
