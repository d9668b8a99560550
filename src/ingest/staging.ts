import { type Batch, Column, type Table, tableFromColumns, tableToIPC } from "@uwdata/flechette";
import { quoteName, quoteText } from "../values/quote.ts";
import type { Destination } from "./destination.ts";
import type { ColumnReport } from "./request.ts";

/** DuckDB copies the rows of a small insert twice, and takes over those of a large one. */
const insertBytes = 32 << 20;

const sizeOf = (batch: Batch<unknown>): number =>
  [batch.values, batch.offsets].reduce((sum, part) => sum + (part?.byteLength ?? 0), 0) +
  (batch.children ?? []).reduce((sum, child) => sum + sizeOf(child), 0);

/** The table that a load fills. It takes its real name only when it is whole. */
export class Staging {
  rowCount = 0;
  #part?: Staging;
  #held: Column<unknown>[][] = [];
  #heldBytes = 0;

  constructor(
    private readonly destination: Destination,
    private readonly name = "foldbook_load_staging",
  ) {}

  /** A second table, for a file whose types have to be seen before its rows can join the rest. */
  get part(): Staging {
    return (this.#part ??= new Staging(this.destination, `${this.name}_part`));
  }

  /** Starts again from an empty table. */
  async create(columns: ColumnReport[]): Promise<void> {
    await this.discard();
    const definitions = columns.map(({ name, type }) => `${quoteName(name)} ${type}`);
    await this.#query(`CREATE TABLE ${this.name} (${definitions.join()})`);
  }

  /** Starts again from an empty table, with the types that DuckDB gives to these columns. */
  async createLike(names: string[], columns: Column<unknown>[]): Promise<void> {
    await this.discard();
    this.#insert(names, columns, "create");
  }

  /** Adds rows, matching columns by position. */
  append(columns: Column<unknown>[]): void {
    this.#held.push(columns);
    this.rowCount += columns[0].length;
    for (const { data } of columns) for (const batch of data) this.#heldBytes += sizeOf(batch);
    if (this.#heldBytes > insertBytes) this.flush();
  }

  /** Hands DuckDB the rows that `append` has held back. */
  flush(): void {
    const held = this.#held;
    [this.#held, this.#heldBytes] = [[], 0];
    if (held.length === 0) return;
    const columns = held[0].map(
      ({ type }, field) =>
        new Column(
          held.flatMap((batch) => batch[field].data),
          type,
        ),
    );
    this.#insert(
      columns.map((_, field) => `c${field}`),
      columns,
      "append",
    );
  }

  #insert(names: string[], columns: Column<unknown>[], mode: "create" | "append"): void {
    const table = tableFromColumns(columns.map((column, field) => [names[field], column]));
    const ipc = tableToIPC(table, { format: "stream" });
    if (ipc) this.destination.insertArrow(this.name, ipc, mode);
  }

  #query(sql: string): Promise<Table> {
    this.flush();
    return this.destination.query(sql);
  }

  /** Adds the rows of `part`, matching columns by name. With `widen`, their types may differ. */
  async takePart(widen: boolean): Promise<void> {
    const { name, part } = this;
    await this.#query(
      widen
        ? `CREATE OR REPLACE TABLE ${name} AS FROM ${name} UNION ALL BY NAME FROM ${part.name}`
        : `INSERT INTO ${name} BY NAME FROM ${part.name}`,
    );
    this.rowCount += part.rowCount;
    await part.discard();
  }

  async columns(): Promise<ColumnReport[]> {
    const columns = await this.#query(
      `SELECT column_name AS name, column_type AS type FROM (DESCRIBE ${this.name})`,
    );
    return columns.toArray() as ColumnReport[];
  }

  async count(condition: string): Promise<number> {
    const counted = await this.#query(`SELECT count(*) FROM ${this.name} WHERE ${condition}`);
    return counted.getChildAt(0).at(0) as number;
  }

  async alter(change: string): Promise<void> {
    await this.#query(`ALTER TABLE ${this.name} ${change}`);
  }

  async update(column: string, value: string, condition: string): Promise<void> {
    await this.#query(`UPDATE ${this.name} SET ${quoteName(column)} = ${value} WHERE ${condition}`);
  }

  /** Replaces any table or view of that name. A column's unit becomes its comment. */
  async publish(name: string, columns: ColumnReport[]): Promise<void> {
    const views = await this.#query(
      `SELECT 1 FROM duckdb_views() WHERE NOT internal AND lower(view_name) = lower(${quoteText(name)})`,
    );
    const comments = columns.flatMap(({ name, unit }) =>
      unit
        ? `COMMENT ON COLUMN ${this.name}.${quoteName(name)} IS ${quoteText(`unit: ${unit}`)}`
        : [],
    );
    for (const statement of [
      ...comments,
      `DROP ${views.numRows > 0 ? "VIEW" : "TABLE"} IF EXISTS ${quoteName(name)}`,
      `ALTER TABLE ${this.name} RENAME TO ${quoteName(name)}`,
    ]) {
      await this.#query(statement);
    }
  }

  async discard(): Promise<void> {
    [this.rowCount, this.#held, this.#heldBytes] = [0, [], 0];
    await this.#part?.discard();
    await this.#query(`DROP TABLE IF EXISTS ${this.name}`);
  }
}
