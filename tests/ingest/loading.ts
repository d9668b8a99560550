import { fileURLToPath } from "node:url";
import { readFileSync } from "node:fs";
import type { NamedFile, ReadOptions } from "../../src/ingest/request.ts";
import { loadTable } from "../../src/sql/load/load-table.ts";
import { openTestDatabase } from "../support/database.ts";

export const database = await openTestDatabase();

type Content = string | Uint8Array | ArrayBuffer;

export function file(content: Content, name = "data.csv"): NamedFile {
  return { name, blob: new Blob([content as BlobPart]) };
}

export function fixturePath(name: string): string {
  return fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
}

export function fixture(name: string): NamedFile {
  return file(readFileSync(fixturePath(name)), name);
}

export async function select(sql: string) {
  return (await database.query(sql)).toArray() as Record<string, unknown>[];
}

/** Loads the table `t`. `rows` has every value as DuckDB prints it. */
export async function load(input: Content | NamedFile | NamedFile[], options: ReadOptions = {}) {
  const files =
    typeof input === "object" && ("blob" in input || Array.isArray(input))
      ? [input].flat()
      : [file(input)];
  const report = await loadTable(database, { table: "t", files, options });
  const table = await database.query("SELECT COLUMNS(*)::VARCHAR FROM t LIMIT 1000");
  const columns = table.children.map((column) => [...column] as (string | null)[]);
  return {
    ...report,
    names: report.columns.map(({ name }) => name),
    types: report.columns.map(({ type }) => type),
    rows: Array.from({ length: table.numRows }, (_, row) => columns.map((column) => column[row])),
    said: report.notices.map(({ message }) => message).join("\n"),
    warnings: report.notices.filter(({ level }) => level === "warning"),
  };
}
