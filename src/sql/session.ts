import type { Table } from "@uwdata/flechette";
import { print, type Sql, sql, tokenAt } from "../syntax/sql.ts";
import type { TaskOptions } from "../values/task.ts";
import { defaultZone } from "../values/time-zone.ts";
import { arrowOptions } from "./conversions.ts";
import type { Database } from "./database.ts";
import { DuckDbError, SqlError } from "./errors.ts";

export interface Described {
  name: string;
  type: string;
}

/** DuckDB for the length of one task. It takes SQL as tokens, so its errors know their place. */
export class Session {
  readonly signal: AbortSignal;
  /** The time zone that SQL reads a TIMESTAMPTZ in. */
  readonly zone: string;
  readonly #onProgress: TaskOptions["onProgress"];

  constructor(
    readonly database: Database,
    { signal, onProgress, zone = defaultZone }: TaskOptions & { zone?: string } = {},
  ) {
    this.signal = signal ?? new AbortController().signal;
    this.#onProgress = onProgress;
    this.zone = zone;
  }

  /** With a `step`, the statement's progress is reported under that name. */
  async read(statement: Sql, step?: string): Promise<Table> {
    const onShare = step ? (share: number) => this.#onProgress?.({ step, share }) : undefined;
    try {
      const options = { signal: this.signal, onShare };
      return await this.database.read(print(statement), options, arrowOptions);
    } catch (error) {
      throw placed(error, statement);
    }
  }

  async *stream(statement: Sql): AsyncGenerator<Uint8Array> {
    try {
      yield* this.database.stream(print(statement), { signal: this.signal });
    } catch (error) {
      throw placed(error, statement);
    }
  }

  /** The first value of the first row, as a number. */
  async number(query: Sql, step?: string): Promise<number> {
    return Number((await this.read(query, step)).getChildAt(0).at(0));
  }

  /** A query's columns, without running it. */
  async describe(query: Sql): Promise<Described[]> {
    const columns = (await this.read(sql`DESCRIBE ${query}`)).toArray();
    return columns.map((column) => ({ name: column.column_name, type: column.column_type }));
  }
}

function placed(error: unknown, statement: Sql): unknown {
  if (!(error instanceof DuckDbError)) return error;
  const message = error.message.replace(/ when casting from source column foldbook_\w+/, "");
  const token = error.offset === undefined ? undefined : tokenAt(statement, error.offset);
  // Some errors have no position, but quote the name that they are about.
  const quoted = /"([^"]+)"/.exec(message)?.[1].toLowerCase();
  const at = token?.span ? token : statement.find(({ span, value }) => span && value === quoted);
  return new SqlError(message, at ? [at] : [], { cause: error });
}
