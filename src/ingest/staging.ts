import { type Column, tableFromColumns, tableToIPC } from "@uwdata/flechette";
import type { Destination } from "./destination.ts";
import { quoteName, quoteText } from "./quote.ts";
import type { ColumnReport } from "./request.ts";

const stagingName = "foldbook_load_staging";

/** The table that a load fills. It takes its real name only when it is whole. */
export class Staging {
  rowCount = 0;

  constructor(private readonly destination: Destination) {}

  /** Starts again from an empty table. */
  async create(columns: { name: string; type: string }[]): Promise<void> {
    this.rowCount = 0;
    const definitions = columns.map(({ name, type }) => `${quoteName(name)} ${type}`);
    await this.destination.query(`CREATE OR REPLACE TABLE ${stagingName} (${definitions.join()})`);
  }

  /** Adds rows, matching columns by position. */
  append(columns: Column<unknown>[]): void {
    const table = tableFromColumns(columns.map((column, index) => [`c${index}`, column]));
    const ipc = tableToIPC(table, { format: "stream" });
    if (ipc) this.destination.insertArrow(stagingName, ipc, "append");
    this.rowCount += table.numRows;
  }

  async dropColumn(name: string): Promise<void> {
    await this.destination.query(`ALTER TABLE ${stagingName} DROP COLUMN ${quoteName(name)}`);
  }

  /** Replaces any table or view of that name. A column's unit becomes its comment. */
  async publish(name: string, columns: ColumnReport[]): Promise<void> {
    const views = await this.destination.query(
      `SELECT 1 FROM duckdb_views() WHERE NOT internal AND lower(view_name) = lower(${quoteText(name)})`,
    );
    const comments = columns.flatMap(({ name, unit }) =>
      unit
        ? `COMMENT ON COLUMN ${stagingName}.${quoteName(name)} IS ${quoteText(`unit: ${unit}`)}`
        : [],
    );
    for (const statement of [
      ...comments,
      `DROP ${views.numRows > 0 ? "VIEW" : "TABLE"} IF EXISTS ${quoteName(name)}`,
      `ALTER TABLE ${stagingName} RENAME TO ${quoteName(name)}`,
    ]) {
      await this.destination.query(statement);
    }
  }

  async discard(): Promise<void> {
    await this.destination.query(`DROP TABLE IF EXISTS ${stagingName}`);
  }
}
