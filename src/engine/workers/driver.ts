import type { Trace, TraceRequest } from "../../aggregate/trace.ts";
import type { CheckReport, CheckRequest } from "../../functions/check.ts";
import { type FunctionModule, type Signature, userNames } from "../../functions/signature.ts";
import type { LoadRequest } from "../../ingest/request.ts";
import { macrosOf } from "../../sql/catalog.ts";
import { openDatabase, type Database } from "../../sql/database.ts";
import { meaningsOf } from "../../sql/meaning/meanings.ts";
import { readArguments, type RunOptions, runSql, storeSql } from "../../sql/run.ts";
import type { Runtime } from "../../sql/runtime.ts";
import { Session } from "../../sql/session.ts";
import { dropTable, listTables } from "../../sql/tables.ts";
import { qualifyCalls } from "../../syntax/qualify-calls.ts";
import type { Rows, TableInfo } from "../../values/rows.ts";
import type { Loaded, Printout, Progress } from "../engine.ts";
import { toFailure } from "../failure.ts";
import type { Wasm } from "../hosts/host.ts";
import { unlessAborted } from "../waiting.ts";
import type * as FileReaders from "./file-readers.ts";
import { guardedBuild } from "./guarded-build.ts";
import { Pool } from "./pool.ts";
import { poolRuntime } from "./pool-runtime.ts";
import { type Occasion, Printouts } from "./printouts.ts";

const progressInterval = 50;
/** A function that has not returned for so long may never do so. */
const slowSeconds = 3;

/** DuckDB's words for errors after which it is best started afresh. */
const outOfMemory = /^Out of Memory Error|std::bad_alloc/;
const fatal = /^(FATAL|INTERNAL) Error/;

export type SqlSettings = Pick<RunOptions, "partitions" | "zone" | "fromForm">;

export interface Noticed<Result> {
  result: Result;
  notices: string[];
}

/** What the DuckDB worker does: like Spark's driver, it plans the work and hands out partitions. */
export class Driver {
  readonly #pool: Pool;
  readonly #printouts: Printouts;
  readonly #post: (progress: Progress) => void;
  #database!: Database;
  #readers?: typeof FileReaders;
  #stopping = new AbortController();
  #intact = true;
  #reportedAt = -Infinity;
  #stuckSeconds = 0;

  constructor(post: (news: { progress: Progress } | { printout: Printout }) => void) {
    this.#post = (progress) => post({ progress });
    this.#printouts = new Printouts((printout) => post({ printout }));
    this.#pool = new Pool((printed) => this.#printouts.add(printed));
  }

  async open(wasm: Wasm, aggregators: MessagePort[]): Promise<void> {
    this.attach(aggregators);
    const build = guardedBuild(() => (this.#intact = false));
    this.#database = await openDatabase(build, wasm instanceof Blob ? await compile(wasm) : wasm);
  }

  attach(aggregators: MessagePort[]): void {
    this.#pool.attach(aggregators);
  }

  stop(): void {
    this.#stopping.abort();
  }

  /** Clears up after a task that failed or was stopped, and tells what has to be replaced. */
  async recover(): Promise<{ databaseIntact: boolean; aggregatorsIdle: boolean }> {
    return { databaseIntact: this.#intact, aggregatorsIdle: await this.#pool.becomesIdle() };
  }

  hasReaders(): boolean {
    return this.#readers !== undefined;
  }

  /** The script sees no `process`, so that its libraries act in Node as they do in a browser. */
  addReaders(script: string): void {
    this.#readers = new Function("process", `${script}\nreturn exported;`)();
  }

  load(request: LoadRequest): Promise<Loaded> {
    return this.#task(async (signal) => {
      const { loadTable } = this.#readers!;
      const report = await loadTable(this.#database, request, { signal, onProgress: this.#report });
      meaningsOf(this.#database).set(request.table, report.columns);
      const name = request.table.toLowerCase();
      const tables = await listTables(this.#database);
      return { table: tables.find((table) => table.name.toLowerCase() === name)!, report };
    });
  }

  drop(table: string): Promise<void> {
    return this.#task(() => dropTable(this.#database, table));
  }

  tables(): Promise<TableInfo[]> {
    return this.#task(() => listTables(this.#database));
  }

  define(module: FunctionModule): Promise<Signature[]> {
    this.#printouts.clear(module.id);
    return this.#task((signal) => this.#pool.define(module, signal), "definition");
  }

  undefine(module: string): void {
    this.#pool.undefine(module);
  }

  signatures(): Promise<Signature[]> {
    return this.#task((signal) => this.#pool.signatures(signal));
  }

  query(sql: string, settings: SqlSettings): Promise<Noticed<Rows>> {
    return this.#sqlTask(settings, (runtime, options) =>
      runSql(this.#database, runtime, sql, options),
    );
  }

  store(table: string, sql: string, settings: SqlSettings): Promise<Noticed<TableInfo | null>> {
    return this.#sqlTask(settings, (runtime, options) =>
      storeSql(this.#database, runtime, sql, table, options),
    );
  }

  /** The SQL with DuckDB's function in place of each of the user's, but for those that it `means`. */
  qualifyCalls(sql: string, means: string[]): Promise<string> {
    return this.#task(async (signal) => {
      const signatures = await this.#pool.signatures(signal);
      const macros = await macrosOf(new Session(this.#database, { signal }));
      const builtIn = signatures.flatMap(({ name, origin }) =>
        origin.kind === "builtIn" ? name : [],
      );
      const kept = [...means, ...builtIn].map((name) => name.toLowerCase());
      const names = [...userNames(signatures), ...macros.keys()];
      return qualifyCalls(
        sql,
        names.filter((name) => !kept.includes(name)),
      );
    });
  }

  arguments(sql: string, settings: SqlSettings): Promise<Noticed<unknown[][]>> {
    return this.#sqlTask(settings, (runtime, options) =>
      readArguments(this.#database, runtime, sql, options),
    );
  }

  check(request: CheckRequest): Promise<CheckReport> {
    return this.#task(
      (signal) => unlessAborted(this.#pool.worker().check(request), signal),
      "check",
    );
  }

  trace(request: TraceRequest): Promise<Trace> {
    return this.#task((signal) => unlessAborted(this.#pool.worker().trace(request), signal));
  }

  #sqlTask<T>(
    settings: SqlSettings,
    work: (runtime: Runtime, options: RunOptions) => Promise<T>,
  ): Promise<Noticed<T>> {
    return this.#task(async (signal) => {
      const runtime = await poolRuntime(this.#pool, signal, this.#report);
      const notices: string[] = [];
      const onNotice = (message: string) => notices.push(message);
      const options = { ...settings, signal, onProgress: this.#report, onNotice };
      return { result: await work(runtime, options), notices };
    });
  }

  async #task<T>(
    work: (signal: AbortSignal) => Promise<T>,
    occasion: Occasion = "query",
  ): Promise<T> {
    if (this.#printouts.begin(occasion)) this.#pool.resumePrinting();
    this.#stopping = new AbortController();
    this.#reportedAt = -Infinity;
    const unwatch = this.#watchFunctions();
    try {
      return await work(this.#stopping.signal);
    } catch (error) {
      const { message } = toFailure(error);
      if (outOfMemory.test(message) || fatal.test(message)) this.#intact = false;
      if (this.#intact) throw error;
      const what = outOfMemory.test(message) ? "ran out of memory" : "crashed";
      throw new Error(
        `DuckDB ${what}, and is being restarted with your files. Try fewer rows, columns or ` +
          `groups. It said: ${message.split("\n")[0]}`,
        { cause: error },
      );
    } finally {
      unwatch();
      this.#pool.kept.dropOutdated();
    }
  }

  /** Reports a function that has not returned for a while, and that it has returned after all. */
  #watchFunctions(): () => void {
    this.#stuckSeconds = 0;
    return this.#pool.watch((seconds) => {
      const wasStuck = this.#stuckSeconds > 0;
      const stuckSeconds = (this.#stuckSeconds = seconds < slowSeconds ? 0 : seconds);
      if (stuckSeconds > 0) this.#post({ step: "Waiting for a function", stuckSeconds });
      else if (wasStuck) this.#post({ step: "Running" });
    });
  }

  readonly #report = (progress: Progress): void => {
    if (this.#stuckSeconds > 0 || performance.now() - this.#reportedAt < progressInterval) return;
    this.#reportedAt = performance.now();
    this.#post(progress);
  };
}

/** As a stream, so that no copy of the bytes waits for the garbage collector. */
function compile(wasm: Blob): Promise<WebAssembly.Module> {
  const headers = { "Content-Type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(wasm, { headers }));
}
