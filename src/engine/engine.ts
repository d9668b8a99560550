import type { Trace, TraceRequest } from "../aggregate/trace.ts";
import type { CheckReport, CheckRequest } from "../functions/check.ts";
import type { FunctionModule, Signature } from "../functions/signature.ts";
import type { ImportReport, LoadRequest } from "../ingest/request.ts";
import type { Rows, TableInfo } from "../values/rows.ts";
import type { Progress, TaskOptions } from "../values/task.ts";
import type { Printout } from "./printout.ts";

export type { Printout, Progress, TaskOptions };

export interface QueryOptions extends TaskOptions {
  /** `defaultPartitions` if absent. */
  partitions?: number;
  /** The time zone that SQL reads a TIMESTAMPTZ in. UTC if absent. */
  zone?: string;
  /** The only functions and macros of the user's that the SQL means. If absent, all of them. */
  userFunctions?: string[];
}

/** For SQL that the app writes, whose `count` and `min` must not become the user's. */
export const builtInsOnly: QueryOptions = { userFunctions: [] };

export interface SqlOptions extends QueryOptions {
  /** Hears what the user should know about statements that ran, such as Spark's other meaning. */
  onNotice?: (message: string) => void;
  /** A form wrote the SQL, so its wording gets no notices. */
  fromForm?: boolean;
}

export interface Loaded {
  table: TableInfo;
  report: ImportReport;
}

export const defaultPartitions = 4;
export const maxPartitions = 256;

/**
 * DuckDB and the aggregation workers, seen from the page or the command line. Tasks run one at a
 * time, in the order given. A failure is an Error written for the user; `failure.ts` reads its place.
 */
export interface Engine {
  /** Reads files into a table. A table of that name is replaced only if the load succeeds. */
  load(request: LoadRequest, options?: TaskOptions): Promise<Loaded>;
  /** Removes a table or view, if there is one. */
  drop(table: string): Promise<void>;
  /** Every table and view that users can name. */
  tables(): Promise<TableInfo[]>;
  /**
   * Adds or replaces a module of users' functions, which hide gallery functions of the same name.
   * If it fails, the module's earlier functions are gone too.
   */
  define(module: FunctionModule, options?: TaskOptions): Promise<Signature[]>;
  undefine(module: string): Promise<void>;
  /** Every function of ours that SQL can call: built in, from the gallery and users' own. */
  signatures(): Promise<Signature[]>;
  /** Runs statements and gives the last one's rows. */
  query(sql: string, options?: SqlOptions): Promise<Rows>;
  /**
   * Runs statements and keeps the last one's rows, in order, as a table that replaces any of that
   * name. When the last statement gives no rows (CREATE, INSERT), there is no table.
   */
  store(table: string, sql: string, options?: SqlOptions): Promise<TableInfo | null>;
  /** The rows of a query, with values as functions receive them: dates are Dates. */
  arguments(sql: string, options?: QueryOptions): Promise<unknown[][]>;
  /** Tests one aggregate against the laws, in a worker. */
  check(request: CheckRequest, options?: TaskOptions): Promise<CheckReport>;
  /** Folds a few rows in a worker and records every step. */
  trace(request: TraceRequest, options?: TaskOptions): Promise<Trace>;
  /** Starts new aggregation workers, so that nothing is left of what functions did to the old. */
  replaceWorkers(): Promise<void>;
  /**
   * Called after DuckDB had to be replaced, by a crash or a query that would not stop. Loaded files
   * and defined modules are back by then; tables that SQL made are gone.
   */
  onRestart(listener: () => void): () => void;
  /** Called with all that is kept of a module's `console` output, whenever that changes. */
  onPrint(listener: (printout: Printout) => void): void;
  close(): Promise<void>;
}
