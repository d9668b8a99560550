import type { Engine } from "../engine/engine.ts";
import type { ImportReport, NamedFile, ReadOptions } from "../ingest/request.ts";
import { quoteName } from "../values/quote.ts";
import type { Rows } from "../values/rows.ts";

const previewRows = 8;
let previews = 0;

export interface Preview {
  report: ImportReport;
  rows: Rows;
}

export function firstRows(engine: Engine, table: string): Promise<Rows> {
  return engine.query(`FROM ${quoteName(table)} LIMIT ${previewRows}`);
}

/** Reads the start of the first file with these options, and leaves no table behind. */
export async function previewWith(
  engine: Engine,
  files: NamedFile[],
  options: ReadOptions,
  signal?: AbortSignal,
): Promise<Preview> {
  const table = `foldbook_preview_${++previews}`;
  const { report } = await engine.load({ table, files, options, preview: true }, { signal });
  try {
    return { report, rows: await firstRows(engine, table) };
  } finally {
    await engine.drop(table);
  }
}
