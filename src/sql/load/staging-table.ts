import { type Batch, Column, type Table, tableFromColumns, tableToIPC } from "@uwdata/flechette";
import type { ColumnReport } from "../../ingest/request.ts";
import type { StagingTable } from "../../ingest/staging-table.ts";
import { quoteName, quoteText } from "../../values/quote.ts";
import type { Database } from "../database.ts";

/** Rows are buffered up to this size, because DuckDB copies those of a small insert twice. */
const insertBytes = 32 << 20;

/**
 * Past so many rows, DuckDB sets aside 256 kB or more for each column of a table, and again for each
 * column of an insert. So a wide table is filled in small inserts, and then compressed.
 */
const [wideColumns, wideInsertRows] = [250, 2048];

/** A NULL takes as much memory as a value, until a table that is mostly NULLs is compressed. */
const mostPlainNulls = 16e6;

const sizeOf = (batch: Batch<unknown>): number =>
  [batch.values, batch.offsets].reduce((sum, part) => sum + (part?.byteLength ?? 0), 0) +
  (batch.children ?? []).reduce((sum, child) => sum + sizeOf(child), 0);

export class DuckDbStagingTable implements StagingTable {
  rowCount = 0;
  #spare?: DuckDbStagingTable;
  #buffered: Column<unknown>[][] = [];
  #bufferedBytes = 0;
  #uncompressed = { cells: 0, nulls: 0 };

  constructor(
    private readonly database: Database,
    private readonly name = "foldbook_load_staging",
  ) {}

  get spare(): DuckDbStagingTable {
    return (this.#spare ??= new DuckDbStagingTable(this.database, `${this.name}_spare`));
  }

  async create(columns: ColumnReport[]): Promise<void> {
    await this.discard();
    const definitions = columns.map(({ name, type }) => `${quoteName(name)} ${type}`);
    await this.#query(`CREATE TABLE ${this.name} (${definitions.join()})`);
  }

  async createLike(names: string[], columns: Column<unknown>[]): Promise<void> {
    await this.discard();
    this.#insert(columns, "create", names);
  }

  async append(columns: Column<unknown>[]): Promise<void> {
    const rows = this.#buffered.reduce((sum, [{ length }]) => sum + length, columns[0].length);
    if (columns.length >= wideColumns && rows > wideInsertRows) this.flush();
    this.#buffered.push(columns);
    this.rowCount += columns[0].length;
    for (const { data, length, nullCount } of columns) {
      for (const batch of data) this.#bufferedBytes += sizeOf(batch);
      this.#uncompressed.cells += length;
      this.#uncompressed.nulls += nullCount;
    }
    if (this.#bufferedBytes > insertBytes) this.flush();
    const { cells, nulls } = this.#uncompressed;
    if (nulls < mostPlainNulls || nulls < 0.75 * cells) return;
    this.flush();
    await this.database.compress();
    this.#uncompressed = { cells: 0, nulls: 0 };
  }

  flush(): void {
    const buffered = this.#buffered;
    [this.#buffered, this.#bufferedBytes] = [[], 0];
    if (buffered.length === 0) return;
    const columns = buffered[0].map(({ type }, field) => {
      const batches = buffered.flatMap((columns) => columns[field].data);
      return new Column(batches, type);
    });
    this.#insert(columns, "append");
  }

  async appendSpare(widen: boolean): Promise<void> {
    const { name, spare } = this;
    await this.#query(
      widen
        ? `CREATE OR REPLACE TABLE ${name} AS FROM ${name} UNION ALL BY NAME FROM ${spare.name}`
        : `INSERT INTO ${name} BY NAME FROM ${spare.name}`,
    );
    this.rowCount += spare.rowCount;
    await spare.discard();
  }

  async columns(): Promise<ColumnReport[]> {
    const sql = `SELECT column_name AS name, column_type AS type FROM (DESCRIBE ${this.name})`;
    return (await this.#query(sql)).toArray() as ColumnReport[];
  }

  async addColumn(
    { name, type }: ColumnReport,
    runs: { value?: string; rowCount: number }[],
  ): Promise<void> {
    await this.#query(`ALTER TABLE ${this.name} ADD COLUMN ${quoteName(name)} ${type}`);
    let start = 0;
    for (const { value, rowCount } of runs) {
      const rows = `rowid >= ${start} AND rowid < ${start + rowCount}`;
      if (value !== undefined) await this.#update(name, quoteText(value), rows);
      start += rowCount;
    }
  }

  async texts(names: string[], start: number, count: number): Promise<(string | null)[][]> {
    if (names.length === 0) return [];
    const texts = names.map((name) => `left(CAST(${quoteName(name)} AS VARCHAR), 100)`);
    const { children } = await this.#query(
      `SELECT ${texts.join()} FROM ${this.name} LIMIT ${count} OFFSET ${start}`,
    );
    return children.map((column) => [...column] as (string | null)[]);
  }

  async takeSpareColumn(name: string): Promise<void> {
    const column = quoteName(name);
    await this.spare.flush();
    await this.#query(
      `CREATE OR REPLACE TABLE ${this.name} AS SELECT a.* REPLACE (b.${column} AS ${column}) ` +
        `FROM ${this.name} a POSITIONAL JOIN ${this.spare.name} b`,
    );
    await this.spare.discard();
  }

  async dropColumn(name: string): Promise<void> {
    await this.#query(`ALTER TABLE ${this.name} DROP COLUMN ${quoteName(name)}`);
  }

  async convertColumn(name: string, type: string): Promise<number> {
    const column = quoteName(name);
    const cast = `TRY_CAST(${column} AS ${type})`;
    // A cast to an integer would round 12.5.
    const value =
      type === "BIGINT" ? `if(${cast} = TRY_CAST(${column} AS DOUBLE), ${cast}, NULL)` : cast;
    const lost = await this.#count(`${column} IS NOT NULL AND ${value} IS NULL`);
    await this.#query(`ALTER TABLE ${this.name} ALTER ${column} TYPE ${type} USING ${value}`);
    return lost;
  }

  async normalizeColumn(name: string): Promise<boolean> {
    const normalized = `nfc_normalize(${quoteName(name)})`;
    const differs = `${quoteName(name)} <> ${normalized}`;
    if ((await this.#count(differs)) === 0) return false;
    await this.#update(name, normalized, differs);
    return true;
  }

  /** A column's unit becomes its comment. */
  async publish(name: string, columns: ColumnReport[]): Promise<void> {
    for (const { name, unit } of columns.filter((column) => column.unit)) {
      const comment = quoteText(`unit: ${unit}`);
      await this.#query(`COMMENT ON COLUMN ${this.name}.${quoteName(name)} IS ${comment}`);
    }
    if (columns.length >= wideColumns && this.rowCount > wideInsertRows) {
      this.flush();
      await this.database.compress();
    }
    const views = await this.#query(
      `SELECT 1 FROM duckdb_views() WHERE NOT internal AND lower(view_name) = lower(${quoteText(name)})`,
    );
    await this.#query(`DROP ${views.numRows > 0 ? "VIEW" : "TABLE"} IF EXISTS ${quoteName(name)}`);
    await this.#query(`ALTER TABLE ${this.name} RENAME TO ${quoteName(name)}`);
  }

  async discard(): Promise<void> {
    [this.rowCount, this.#buffered, this.#bufferedBytes] = [0, [], 0];
    this.#uncompressed = { cells: 0, nulls: 0 };
    await this.#spare?.discard();
    await this.#query(`DROP TABLE IF EXISTS ${this.name}`);
  }

  #insert(columns: Column<unknown>[], mode: "create" | "append", names?: string[]): void {
    const table = tableFromColumns(columns.map((column, at) => [names?.[at] ?? `c${at}`, column]));
    const ipc = tableToIPC(table, { format: "stream" });
    if (ipc) this.database.insertArrow(this.name, ipc, mode);
  }

  #query(sql: string): Promise<Table> {
    this.flush();
    return this.database.query(sql);
  }

  async #count(condition: string): Promise<number> {
    const counted = await this.#query(`SELECT count(*) FROM ${this.name} WHERE ${condition}`);
    return counted.getChildAt(0).at(0) as number;
  }

  async #update(column: string, value: string, condition: string): Promise<void> {
    await this.#query(`UPDATE ${this.name} SET ${quoteName(column)} = ${value} WHERE ${condition}`);
  }
}
