import { findByName } from "../../values/columns.ts";
import type { LoadContext, LoadResult } from "../context.ts";

/** Adds the columns that the files do not hold themselves, and what else their folder says. */
export async function addFolderColumns(
  { table, folder }: LoadContext,
  result: LoadResult,
): Promise<LoadResult> {
  const keys = result.files.map(({ source }) => folder.keysOf(source.name));
  const stated = folder.deltaColumns ?? [];
  const names = [...stated.map(({ name }) => name), ...keys.flatMap((its) => [...its.keys()])];
  const columns = [...result.columns];
  for (const name of new Set(names)) {
    if (findByName(columns, name)) continue;
    const runs = result.files.map(({ rowCount }, at) => ({ value: keys[at].get(name), rowCount }));
    const values = runs.flatMap(({ value }) => value ?? []);
    const column = findByName(stated, name) ?? { name, type: typeOf(values) };
    await table.addColumn(column, runs);
    columns.push(column);
  }
  if (folder.deltaColumns) {
    result.files[0].detected.irregularity =
      "belongs to a Delta table, whose log says which files count";
  }
  return { ...result, columns, notices: [...folder.notices, ...result.notices] };
}

function typeOf(values: string[]): string {
  const isDate = (value: string): boolean => new Date(value).toJSON()?.slice(0, 10) === value;
  if (values.every((value) => /^(0|-?[1-9]\d{0,17})$/.test(value))) return "BIGINT";
  return values.every(isDate) ? "DATE" : "VARCHAR";
}
