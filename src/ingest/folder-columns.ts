import { findByName } from "../values/columns.ts";
import type { LoadResult, LoadContext } from "./context.ts";

/** What Spark calls the folder of rows whose key is NULL. */
const nullFolder = "__HIVE_DEFAULT_PARTITION__";

/** A partitioned table keeps some columns only in its paths: `year=2024/part-0.parquet`. */
export async function addFolderColumns(
  { table }: LoadContext,
  result: LoadResult,
): Promise<LoadResult> {
  const folders = result.files.map(({ source }) => keysOf(source.name));
  const columns = [...result.columns];
  for (const name of new Set(folders.flatMap((keys) => [...keys.keys()]))) {
    if (findByName(columns, name)) continue;
    const runs = result.files.map(({ rowCount }, index) => {
      const value = folders[index].get(name);
      return { value: value === nullFolder ? undefined : value, rowCount };
    });
    const column = { name, type: typeOf(runs.flatMap(({ value }) => value ?? [])) };
    await table.addColumn(column, runs);
    columns.push(column);
  }
  return { ...result, columns };
}

function keysOf(path: string): Map<string, string> {
  const unescaped = (text: string): string =>
    text.replace(/%([0-7][\dA-F])/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  const folders = path.matchAll(/([^/=]+)=([^/]*)\//g);
  return new Map([...folders].map(([, name, value]) => [unescaped(name), unescaped(value)]));
}

function typeOf(values: string[]): string {
  const isDate = (value: string): boolean => new Date(value).toJSON()?.slice(0, 10) === value;
  if (values.every((value) => /^(0|-?[1-9]\d{0,17})$/.test(value))) return "BIGINT";
  return values.every(isDate) ? "DATE" : "VARCHAR";
}
